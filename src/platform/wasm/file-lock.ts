// Takes the lock that the native core takes, although Node has no call for it.

import { closeSync, constants, openSync } from 'node:fs';

/** A process that was stopped while it held the lock must not freeze the others. */
const PATIENCE = 3000;
const TO_APPEND = constants.O_RDWR | constants.O_APPEND | constants.O_CREAT;
/** These systems can lock a file as they open it. */
const O_EXLOCK = /darwin|bsd/.test(process.platform) ? 0x20 : 0;

export interface Opened {
  descriptor: number;
  isLocked: boolean;
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

const stillLocked = () => new Error('another process keeps it locked');
const open = (path: string, flags = 0) => openSync(path, TO_APPEND | flags, 0o600);

function openWithFlag(path: string): Opened {
  for (const deadline = performance.now() + PATIENCE; performance.now() < deadline; sleep(1)) {
    try {
      return { descriptor: open(path, O_EXLOCK | constants.O_NONBLOCK), isLocked: true };
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') return { descriptor: open(path), isLocked: false };
    }
  }
  throw stillLocked();
}

/** The lock belongs to the open file, which the child shares, so it lasts until this process closes it. */
function lockByCommand(descriptor: number): 'locked' | 'busy' | 'unable' {
  if (process.platform === 'win32') return 'unable';
  try {
    const { status, error } = process.getBuiltinModule('node:child_process').spawnSync('flock', ['-x', '0'], {
      stdio: [descriptor, 'ignore', 'ignore'],
      // Not the program's PATH, which may lead to a project's own commands.
      env: { PATH: '/usr/bin:/bin:/run/current-system/sw/bin' },
      timeout: PATIENCE,
    });
    if (status === 0) return 'locked';
    return error && codeOf(error) === 'ETIMEDOUT' ? 'busy' : 'unable';
  } catch {
    // The program is not allowed to start processes.
    return 'unable';
  }
}

/** Opens a file to read and append to, creating it for its owner alone, and locks it if there is a way to. */
export function openLocked(path: string): Opened {
  if (O_EXLOCK) return openWithFlag(path);
  const descriptor = open(path);
  const outcome = lockByCommand(descriptor);
  if (outcome !== 'busy') return { descriptor, isLocked: outcome === 'locked' };
  closeSync(descriptor);
  throw stillLocked();
}
