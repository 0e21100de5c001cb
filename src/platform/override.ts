// Stands in for one of a stream's methods for a while.

/** Returns the function that undoes it. If another has overridden the method since, that one stays. */
export function override<T extends object, Name extends keyof T>(
  target: T,
  name: Name,
  method: T[Name],
): () => void {
  const own = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { value: method, configurable: true, writable: true });
  return () => {
    if (target[name] !== method) return;
    if (own) Object.defineProperty(target, name, own);
    else Reflect.deleteProperty(target, name);
  };
}
