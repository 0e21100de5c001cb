// On macOS, poll(2) answers POLLNVAL for /dev/tty. On Linux, a library put in front of the C one does so for any tty.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

import { folder } from './harness/folder.mjs';
import { ENTER, ESC } from './harness/keys.mjs';
import { project, Pty, REPORT, unixTest as test } from './harness/pty.mjs';

const POLL = `
  #define _GNU_SOURCE
  #include <poll.h>
  #include <unistd.h>
  int poll(struct pollfd *each, nfds_t count, int milliseconds) {
    int refused = 0;
    for (nfds_t at = 0; at < count; at++) refused += !!(each[at].revents = isatty(each[at].fd) ? POLLNVAL : 0);
    struct timespec timeout = {milliseconds / 1000, milliseconds % 1000 * 1000000};
    return refused ? refused : ppoll(each, count, milliseconds < 0 ? 0 : &timeout, 0);
  }`;

const env = {};
if (process.platform === 'linux') {
  env.LD_PRELOAD = join(folder(), 'poll.so');
  execFileSync('cc', ['-shared', '-fPIC', '-xc', '-', '-o', env.LD_PRELOAD], { input: POLL });
}

/** As a git hook runs a program. */
function onDevTty(source, files) {
  const home = project(`import { Editor } from 'keyline'; ${REPORT} ${source}`, files);
  return new Pty('sh', ['-c', 'exec "$0" app.mjs </dev/tty >/dev/tty', process.execPath], { home, env });
}

test('readLineSync on /dev/tty keeps to keyseq-timeout', async (t) => {
  const files = { '.inputrc': 'set editing-mode vi\nset keyseq-timeout 20' };
  const pty = await onDevTty("report(new Editor().readLineSync('> '));", files).sees('> ‸');
  await pty.type(`ab${ESC}`).sees('> a‸b');
  t.is(await pty.type(`x${ENTER}`).reported(), 'a');
});

test('/dev/tty is cooked again as soon as a line is read', async (t) => {
  const pty = await onDevTty("await new Editor().readLine('> '); report(process.stdin.isRaw);").sees('> ‸');
  t.false(await pty.type(`a${ENTER}`).reported());
});

test('a signal that ends the process switches the modes of /dev/tty off', async (t) => {
  const pty = await onDevTty("new Editor().readLineSync('> ');").sees('> ‸');
  t.true(pty.terminal.modes.bracketedPasteMode);
  pty.pty.kill('SIGTERM');
  await pty.ended();
  await pty.until(() => !pty.terminal.modes.bracketedPasteMode);
});
