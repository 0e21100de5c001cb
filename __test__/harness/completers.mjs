// Completers for tests.

export const numbered = (count) =>
  Array.from({ length: count }, (_, index) => `item${String(index).padStart(3, '0')}`);

/** A completer that answers only when told to. */
export function slowCompleter() {
  const requests = [];
  return {
    requests,
    complete: (request) => new Promise((resolve, reject) => requests.push({ ...request, resolve, reject })),
  };
}
