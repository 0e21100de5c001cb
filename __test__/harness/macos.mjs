// Stand-ins for macOS: C functions that go in front of the C library's on Linux. Each names the source that it follows.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folder } from './folder.mjs';

/** The environment in which `source` stands in. Elsewhere than on Linux, the system itself is tested. */
export function asOnMacOS(source) {
  if (process.platform !== 'linux') return {};
  const library = join(folder(), 'macos.so');
  execFileSync('cc', ['-shared', '-fPIC', '-D_GNU_SOURCE', '-xc', '-', '-o', library, '-ldl'], {
    input: source,
  });
  return { LD_PRELOAD: library };
}

/** poll(2) answers POLLNVAL for /dev/tty. This does so for any tty. */
export const POLL = `
  #include <poll.h>
  #include <unistd.h>
  int poll(struct pollfd *each, nfds_t count, int milliseconds) {
    int refused = 0;
    for (nfds_t at = 0; at < count; at++) refused += !!(each[at].revents = isatty(each[at].fd) ? POLLNVAL : 0);
    struct timespec timeout = {milliseconds / 1000, milliseconds % 1000 * 1000000};
    return refused ? refused : ppoll(each, count, milliseconds < 0 ? 0 : &timeout, 0);
  }`;

/** SA_RESETHAND is kept, but never reported (xnu, bsd/kern/kern_sig.c). */
export const SIGACTION = `
  #include <dlfcn.h>
  #include <signal.h>
  static typeof(sigaction) *real;
  int sigaction(int signal, const struct sigaction *action, struct sigaction *old) {
    if (!real) real = dlsym(RTLD_NEXT, "sigaction");
    int result = real(signal, action, old);
    if (old) old->sa_flags &= ~SA_RESETHAND;
    return result;
  }`;

/** The entries of /dev/fd have no type (xnu, bsd/miscfs/devfs/devfs_fdesc_support.c). */
export const DEV_FD = `
  #include <dirent.h>
  #include <dlfcn.h>
  #include <string.h>
  int scandir64(const char *path, struct dirent64 ***list, int (*keep)(const struct dirent64 *),
                int (*order)(const struct dirent64 **, const struct dirent64 **)) {
    int count = ((typeof(scandir64) *)dlsym(RTLD_NEXT, "scandir64"))(path, list, keep, order);
    for (int at = 0; at < count && !strcmp(path, "/dev/fd"); at++) (*list)[at]->d_type = DT_UNKNOWN;
    return count;
  }`;

/** After SIGTTOU it fails with EINTR, where Linux tries again (xnu, bsd/kern/tty.c). */
export const TCDRAIN = `
  #include <errno.h>
  #include <signal.h>
  #include <unistd.h>
  int tcdrain(int tty) {
    if (tcgetpgrp(tty) == getpgrp()) return 0;
    raise(SIGTTOU);
    errno = EINTR;
    return -1;
  }`;

/** Rust's standard library asks for F_FULLFSYNC, which not every volume has. */
export const FULL_SYNC = `
  #include <errno.h>
  int fdatasync(int file) {
    errno = ENOTSUP;
    return -1;
  }`;
