// Decides the conditions of `$if`.

import type { Core } from '../platform/binding';
import type { Comparison, Condition } from './syntax';
import { asText, valueFor } from './values';

const VERSION = { major: 8, minor: 3 };
/** Reline is among them because its dialect is read. */
const OWN_NAMES = ['Keyline', 'Node', 'Reline'];

/** The signs of a difference for which each comparison holds. */
const SIGNS: Record<Comparison, number[]> = {
  '==': [0],
  '!=': [-1, 1],
  '<': [-1],
  '>': [1],
  '<=': [-1, 0],
  '>=': [0, 1],
};

export interface Circumstances {
  names: readonly string[];
  term: string;
}

const same = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

export function holds(condition: Condition, core: Core, { names, term }: Circumstances): boolean {
  switch (condition.type) {
    case 'mode':
      return core.variable('editing-mode') === condition.mode;
    case 'term':
      return same(condition.name, term) || same(condition.name, term.split('-')[0] ?? '');
    case 'version': {
      const difference = VERSION.major - condition.major || VERSION.minor - condition.minor;
      return SIGNS[condition.comparison].includes(Math.sign(difference));
    }
    case 'variable': {
      const name = condition.name.text;
      const isEqual = same(asText(core.variable(name) ?? ''), valueFor(core, name, condition.value));
      return isEqual === (condition.comparison === '==');
    }
    case 'application':
      return [...names, ...OWN_NAMES].some((name) => same(name, condition.name));
  }
}
