// The part of N-API that the binding calls, for a WebAssembly instance.
// Arguments are handles, numbers and addresses, as in Node's js_native_api.h.

import type { Instance } from './instance';
import { byteLength } from './memory';

type Fields = Record<PropertyKey, unknown>;
type Api = Record<string, (env: number, a: number, b: number, c: number, ...rest: number[]) => Status>;

const enum Status {
  ok = 0,
  invalidArgument = 1,
  stringExpected = 3,
  numberExpected = 6,
  booleanExpected = 7,
  arrayExpected = 8,
  pendingException = 10,
}

/** In the order of `napi_valuetype`. */
const TYPES = 'undefined null boolean number string symbol object function external bigint'.split(' ');
/** The members of `napi_typedarray_type` that the binding takes, by the size of an element. */
const ARRAY_TYPES: Record<number, number> = { 1: 1, 4: 6 };
const DESCRIPTOR_SIZE = 32;
const [WRITABLE, ENUMERABLE, CONFIGURABLE] = [1, 2, 4];

export function napiFor(instance: Instance): Api {
  const wrapped = new WeakMap<object, number>();
  const references = new Map<number, { deref(): unknown }>();
  let lastReference = 0;

  const value = (handle: number) => instance.value(handle);
  const fields = (handle: number) => instance.value(handle) as Fields;
  const text = (address: number, length?: number) => instance.memory.text(address, length);

  function giveWord(result: number, word: number): Status {
    instance.memory.setWord(result, word);
    return Status.ok;
  }

  function giveFlag(result: number, flag: boolean): Status {
    instance.memory.setByte(result, Number(flag));
    return Status.ok;
  }

  const give = (result: number, given: unknown) => giveWord(result, instance.handle(given));

  function giveNumber(_: number, handle: number, result: number): Status {
    const number = value(handle);
    return typeof number === 'number' ? giveWord(result, number) : Status.numberExpected;
  }

  function giveReference(result: number, target: unknown, isStrong: boolean): Status {
    references.set(++lastReference, isStrong ? { deref: () => target } : new WeakRef(target as object));
    return giveWord(result, lastReference);
  }

  function set(target: number, key: PropertyKey, handle: number): Status {
    fields(target)[key] = value(handle);
    return Status.ok;
  }

  function raise(error: unknown): Status {
    instance.thrown = { error };
    return Status.ok;
  }

  /** Each `napi_property_descriptor` has a method or a value: the binding has no accessors. */
  function define(target: unknown, count: number, descriptors: number): Status {
    for (let at = descriptors; count-- > 0; at += DESCRIPTOR_SIZE) {
      const field = (index: number) => instance.memory.word(at + 4 * index);
      const [name, method, attributes] = [field(0), field(2), field(6)];
      Object.defineProperty(target, name ? text(name) : (value(field(1)) as PropertyKey), {
        value: method ? instance.expose(method, field(7)) : value(field(5)),
        writable: (attributes & WRITABLE) !== 0,
        enumerable: (attributes & ENUMERABLE) !== 0,
        configurable: (attributes & CONFIGURABLE) !== 0,
      });
    }
    return Status.ok;
  }

  return {
    napi_get_undefined: (_, result) => give(result, undefined),
    napi_get_null: (_, result) => give(result, null),
    napi_get_global: (_, result) => give(result, globalThis),
    napi_get_boolean: (_, flag, result) => give(result, flag !== 0),
    napi_create_int32: (_, number, result) => give(result, number),
    napi_create_uint32: (_, number, result) => give(result, number >>> 0),
    napi_create_string_utf8: (_, address, length, result) => give(result, text(address, length)),
    napi_create_object: (_, result) => give(result, {}),
    napi_create_array_with_length: (_, length, result) => give(result, Object.assign([], { length })),
    napi_create_buffer_copy: (_, length, address, _copy, result = 0) =>
      give(result, instance.memory.bytes(address, length).slice()),

    napi_typeof: (_, handle, result) =>
      giveWord(result, TYPES.indexOf(value(handle) === null ? 'null' : typeof value(handle))),
    napi_strict_equals: (_, one, other, result) => giveFlag(result, value(one) === value(other)),
    napi_coerce_to_string: (_, handle, result) => give(result, String(value(handle))),
    napi_coerce_to_object: (_, handle, result) => give(result, Object(value(handle))),
    napi_get_value_int32: giveNumber,
    napi_get_value_uint32: giveNumber,
    napi_get_value_bool(_, handle, result) {
      const flag = value(handle);
      return typeof flag === 'boolean' ? giveFlag(result, flag) : Status.booleanExpected;
    },
    napi_get_value_string_utf8(_, handle, address, size, result = 0) {
      const string = value(handle);
      if (typeof string !== 'string') return Status.stringExpected;
      if (address === 0) return giveWord(result, byteLength(string));
      const length = instance.memory.setText(address, size - 1, string);
      instance.memory.setByte(address + length, 0);
      return giveWord(result, length);
    },
    napi_get_typedarray_info(_, handle, type, length, address = 0) {
      const array = value(handle) as Uint8Array | Uint32Array;
      const kind = ArrayBuffer.isView(array) && ARRAY_TYPES[array.BYTES_PER_ELEMENT];
      if (!kind) return Status.invalidArgument;
      giveWord(type, kind);
      giveWord(length, array.length);
      return giveWord(
        address,
        instance.lend(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
      );
    },

    napi_get_array_length(_, handle, result) {
      const array = value(handle);
      return Array.isArray(array) ? giveWord(result, array.length) : Status.arrayExpected;
    },
    napi_get_element: (_, target, index, result) => give(result, fields(target)[index]),
    napi_set_element: (_, target, index, handle) => set(target, index, handle),
    napi_get_named_property: (_, target, name, result) => give(result, fields(target)[text(name)]),
    napi_set_named_property: (_, target, name, handle) => set(target, text(name), handle),
    napi_get_property: (_, target, key, result) => give(result, fields(target)[value(key) as PropertyKey]),
    napi_has_own_property: (_, target, key, result) =>
      giveFlag(result, Object.hasOwn(fields(target), value(key) as PropertyKey)),
    napi_get_prototype: (_, target, result) => give(result, Object.getPrototypeOf(value(target))),
    napi_define_properties: (_, target, count, descriptors) => define(value(target), count, descriptors),

    napi_create_function: (_, _name, _length, callback, data = 0, result = 0) =>
      give(result, instance.expose(callback, data)),
    napi_call_function(_, receiver, callee, count, handles = 0, result = 0) {
      const values = Array.from({ length: count }, (_, at) => value(instance.memory.word(handles + 4 * at)));
      try {
        return give(result, Reflect.apply(value(callee) as () => unknown, value(receiver), values));
      } catch (error) {
        raise(error);
        return Status.pendingException;
      }
    },
    napi_define_class(_, name, length, callback, data = 0, count = 0, descriptors = 0, result = 0) {
      const constructor = instance.expose(callback, data);
      Object.defineProperty(constructor, 'name', { value: text(name, length) });
      define(constructor.prototype, count, descriptors);
      return give(result, constructor);
    },
    napi_get_cb_info(_, _info, count, handles, receiver = 0, data = 0) {
      const { call, memory } = instance;
      const room = count === 0 ? 0 : memory.word(count);
      for (let index = 0; index < room; index++) give(handles + 4 * index, call.values[index]);
      giveWord(count, call.values.length);
      giveWord(data, call.data);
      return give(receiver, call.receiver);
    },
    napi_wrap(_, target, address, finalizer, hint = 0, result = 0) {
      wrapped.set(fields(target), address);
      instance.finalizeWith(fields(target), finalizer, address, hint);
      return result === 0 ? Status.ok : giveReference(result, value(target), false);
    },
    napi_unwrap(_, target, result) {
      const address = wrapped.get(fields(target));
      return address === undefined ? Status.invalidArgument : giveWord(result, address);
    },

    napi_create_reference: (_, handle, count, result) => giveReference(result, value(handle), count > 0),
    napi_get_reference_value(_, reference, result) {
      const target = references.get(reference)?.deref();
      return target === undefined ? giveWord(result, 0) : give(result, target);
    },
    // The binding counts no higher than one, and deletes a reference as soon as it lets go.
    napi_reference_unref: (_, _reference, result) => giveWord(result, 0),
    napi_delete_reference: (_, reference) =>
      references.delete(reference) ? Status.ok : Status.invalidArgument,
    // An instance holds nothing that outlives it.
    napi_add_env_cleanup_hook: () => Status.ok,

    napi_create_error: (_, code, message, result) =>
      give(result, Object.assign(new Error(String(value(message))), { code: value(code) })),
    napi_is_error: (_, handle, result) => giveFlag(result, value(handle) instanceof Error),
    napi_throw: (_, handle) => raise(value(handle)),
    napi_throw_error: (_, _code, message) => raise(new Error(text(message))),
    napi_is_exception_pending: (_, result) => giveFlag(result, instance.thrown !== undefined),
    napi_get_and_clear_last_exception(_, result) {
      const error = instance.thrown?.error;
      instance.thrown = undefined;
      return give(result, error);
    },
  };
}
