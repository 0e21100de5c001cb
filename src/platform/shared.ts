// What all copies of the package in a process must agree on.

/** The value that `host` keeps under `name`. The first copy to ask creates it. */
export function sharedByCopies<T>(host: object, name: string, create: () => T): T {
  const key = Symbol.for(name);
  if (!Object.hasOwn(host, key)) Object.defineProperty(host, key, { value: create() });
  return Reflect.get(host, key) as T;
}
