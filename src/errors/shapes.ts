// Checks what a program passes in, so that a mistake is a TypeError that names its place.

import { describe } from '../platform/inspect';
import { withCode } from './errors';

/** Throws unless `value`, which the program knows as `name`, has the shape. */
export type Shape = (value: unknown, name: string) => void;

export function mismatch(name: string, wanted: string, value: unknown): TypeError {
  return withCode(new TypeError(`${name} must be ${wanted}, not ${describe(value)}`), 'ERR_INVALID_ARG_TYPE');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

export function satisfying(wanted: string, test: (value: unknown) => boolean): Shape {
  return (value, name) => {
    if (!test(value)) throw mismatch(name, wanted, value);
  };
}

export const string = satisfying('a string', (value) => typeof value === 'string');
export const boolean = satisfying('a boolean', (value) => typeof value === 'boolean');
export const callback = satisfying('a function', (value) => typeof value === 'function');
export const offset = satisfying(
  'a whole number from 0',
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
);

export function withMethods(wanted: string, ...methods: string[]): Shape {
  return satisfying(
    wanted,
    (value) => isObject(value) && methods.every((key) => typeof value[key] === 'function'),
  );
}

export function oneOf(...choices: unknown[]): Shape {
  const listed = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice));
  return satisfying(`one of ${listed.join(', ')}`, (value) => choices.includes(value));
}

/** Lets `exceptions` pass, and holds everything else to `shape`. */
export function or(shape: Shape, ...exceptions: unknown[]): Shape {
  return (value, name) => exceptions.includes(value) || shape(value, name);
}

export function arrayOf(element: Shape): Shape {
  return (value, name) => {
    if (!Array.isArray(value)) throw mismatch(name, 'an array', value);
    for (let index = 0; index < value.length; index++) element(value[index], `${name}[${index}]`);
  };
}

export function recordOf(entry: Shape): Shape {
  return (value, name) => {
    if (!isObject(value)) throw mismatch(name, 'an object', value);
    for (const key of Object.keys(value)) entry(value[key], `${name}.${key}`);
  };
}

/** An object whose fields may be left out, but for the `required` ones. */
export function object<T>(fields: Record<keyof T & string, Shape>, ...required: (keyof T & string)[]): Shape {
  const entries = Object.entries<Shape>(fields);
  return (value, name) => {
    if (!isObject(value)) throw mismatch(name, 'an object', value);
    for (const [key, shape] of entries) {
      const isChecked = value[key] !== undefined || (required as string[]).includes(key);
      if (isChecked) shape(value[key], `${name}.${key}`);
    }
  };
}
