/** The user pressed Ctrl+C. */
export class InterruptError extends Error {
  override readonly name = 'InterruptError';
  readonly code = 'ERR_KEYLINE_INTERRUPT';

  constructor() {
    super('The line was interrupted');
  }
}

export function withCode<E extends Error>(error: E, code: string): E {
  return Object.assign(error, { code });
}

export function limitError(cause: string): RangeError {
  return withCode(new RangeError(`Keyline: ${cause}`), 'ERR_KEYLINE_LIMIT');
}

export function isTrap(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ERR_KEYLINE_TRAP';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
