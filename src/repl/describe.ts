// A value in one short line, much as `util.inspect` has it.

/**
 * Its source runs in the REPL's context, under the same check for side effects as the expression: looking at a value
 * can run the user's code too, and `util.inspect` does not pass that check. So it uses nothing outside itself.
 */
export function describe(value: unknown, depth = 0): string {
  const MOST = 30;
  const list = (open: string, items: string[], close: string, count: number) =>
    count === 0 ? open + close : `${open} ${items.join(', ')}${count > items.length ? ', ...' : ''} ${close}`;
  const inner = (item: unknown) => describe(item, depth + 1);

  if (typeof value === 'string') {
    const escaped = JSON.stringify(value.slice(0, 300)).slice(1, -1);
    if (escaped.includes("'")) return `"${escaped}"`;
    // On Node 20, `replaceAll` and `split` do not pass the check either.
    let text = '';
    for (let index = 0; index < escaped.length; index++)
      if (escaped[index + 1] !== '"') text += escaped[index];
    return `'${text}'`;
  }
  if (typeof value === 'bigint') return value > 1e300 || value < -1e300 ? '[BigInt]' : `${value}n`;
  if (typeof value === 'function') {
    if (Function.prototype.toString.call(value).startsWith('class '))
      return `[class ${value.name || '(anonymous)'}]`;
    return value.name ? `[Function: ${value.name}]` : '[Function (anonymous)]';
  }
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);

  // V8 takes the tag of a typed array, and the source of a regular expression, for side effects.
  const tag = ArrayBuffer.isView(value) ? 'Array' : Object.prototype.toString.call(value).slice(8, -1);
  const name: string = Object.getPrototypeOf(value)?.constructor?.name || tag;
  if (tag === 'Date') return (value as Date).toJSON() ?? 'Invalid Date';
  if (tag === 'Error') return `${(value as Error).name}: ${(value as Error).message}`;
  if (
    depth > 1 ||
    ['Promise', 'RegExp', 'WeakMap', 'WeakSet', 'ArrayBuffer', 'String', 'Number'].includes(tag)
  )
    return `[${name}]`;

  const items: string[] = [];
  if (tag === 'Array') {
    const array = value as unknown[];
    for (let index = 0; index < array.length && index < MOST; index++)
      items.push(index in array ? inner(array[index]) : '<empty>');
    return list(name === 'Array' ? '[' : `${name}(${array.length}) [`, items, ']', array.length);
  }
  if (tag === 'Map' || tag === 'Set') {
    const collection = value as Map<unknown, unknown>;
    for (const entry of collection.entries()) {
      if (items.push(tag === 'Map' ? `${inner(entry[0])} => ${inner(entry[1])}` : inner(entry[0])) === MOST)
        break;
    }
    return list(`${name}(${collection.size}) {`, items, '}', collection.size);
  }
  const keys = Object.keys(value);
  for (const key of keys.slice(0, MOST)) {
    const property = Object.getOwnPropertyDescriptor(value, key);
    items.push(
      `${/^[a-z_$][\w$]*$/i.test(key) ? key : inner(key)}: ${property?.get ? '[Getter]' : inner(property?.value)}`,
    );
  }
  if (Object.getPrototypeOf(value) === null)
    return list(`[${tag}: null prototype] {`, items, '}', keys.length);
  const label = name !== 'Object' ? `${name} ` : tag !== 'Object' ? `Object [${tag}] ` : '';
  return list(`${label}{`, items, '}', keys.length);
}
