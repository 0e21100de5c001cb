// The SSH example, with ssh2's client and with OpenSSH's on a real pty.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ava from 'ava';
import ssh2 from 'ssh2';

import { Emulator } from './harness/emulator.mjs';
import { folder } from './harness/folder.mjs';
import { C, ENTER, ESC, paste, TAB, UP } from './harness/keys.mjs';
import { example, Pty, unixTest as test } from './harness/pty.mjs';

async function start(options) {
  const server = await example('server', { ...options, args: ['0'], columns: 100 }).sees('127.0.0.1');
  const find = (pattern) => pattern.exec(server.rows.join('\n'))[1];
  return Object.assign(server, {
    port: Number(find(/-p (\d+)/)),
    password: find(/Password: (.+)/),
    fingerprint: find(/Host key: (.+)/),
  });
}

async function logIn(t, { port, password }, username) {
  const client = new ssh2.Client().connect({ host: '127.0.0.1', port, username, password });
  t.teardown(() => client.destroy());
  await once(client, 'ready');
  return client;
}

/** With `pty` false, the client asks for no terminal. */
async function enter(t, server, username, pty = { term: 'xterm-256color', cols: 40, rows: 10 }) {
  const client = await logIn(t, server, username);
  const channel = await new Promise((resolve, reject) =>
    client.shell(pty, (error, opened) => (error ? reject(error) : resolve(opened))),
  );
  const screen = new Emulator({ columns: pty.cols, rows: pty.rows, convertEol: !pty });
  channel.setEncoding('utf8').on('data', (text) => screen.write(text));
  screen.terminal.onData((reply) => channel.write(reply));
  const type = (keys) => (channel.write(keys), screen);
  return Object.assign(screen, { client, channel, type }).sees('> ‸');
}

test('a wrong password is refused, and each run has its own password and host key', async (t) => {
  const [server, other] = [await start(), await start()];
  for (const password of [other.password, `${server.password}x`]) {
    await t.throwsAsync(logIn(t, { port: server.port, password }, 'a'), { message: /authentication/ });
  }
  t.not(server.fingerprint, other.fingerprint);
});

test('each connection has its own line, history, TERM and size', async (t) => {
  const server = await start();
  const a = await enter(t, server, 'a', { term: 'xterm-256color', cols: 20, rows: 8 });
  const b = await enter(t, server, 'b', { term: 'dumb', cols: 70, rows: 30 });
  await a.type('0123456789'.repeat(2)).sees('> 012345678901234567\n89‸\nhere: a, b');
  await b.type(`/t${TAB}${ENTER}hello${ENTER}`).sees('dumb, 70 by 30');
  await a.sees('b: hello\n> 012345678901234567\n89‸');
  t.false(b.written.includes(ESC));

  a.terminal.resize(12, 8);
  a.channel.setWindow(8, 12, 0, 0);
  await a.type(`${UP}${C('a')}${C('e')}!`).sees('b: hello\n> 0123456789\n0123456789!‸\nhere: a, b');
  const exit = once(a.channel, 'exit');
  a.type(C('u') + C('d'));
  t.deepEqual(await exit, [0]);
  await b.sees('a has left');
});

for (const [kind, pty] of [
  ['with a terminal', undefined],
  ['with none', false],
]) {
  for (const [ending, end] of [
    ['drops', ({ client }) => client.destroy()],
    ['ends its input', ({ channel }) => channel.end()],
  ]) {
    test(`a client ${kind} that ${ending} in mid-line runs nothing`, async (t) => {
      const server = await start();
      const user = await enter(t, server, 'a', pty);
      await user.type(`whole${ENTER}half`).sees('a: whole');
      end(user);
      await server.sees('a has left');
      t.false(server.written.includes('half'));
    });
  }
}

test("a user controls neither another's terminal nor the server's text editor", async (t) => {
  const home = folder();
  const server = await start({ home, env: { EDITOR: `touch ${join(home, 'started')}` } });
  const [a, b] = [await enter(t, server, 'a'), await enter(t, server, 'b')];
  a.type(`${C('x')}${C('e')}${C('z')}x${C('v')}${ESC}[2J${paste('\ny')}${ENTER}`);
  await b.sees('b has joined\na: x [2J y\n> ‸');
  t.false(existsSync(join(home, 'started')));
});

const openSshTest = spawnSync('ssh', ['-V']).error ? ava.skip : test;

openSshTest('OpenSSH logs in, edits, and passes on a change of its window', async (t) => {
  const server = await start();
  const options = ['-F', '/dev/null', '-o', 'UserKnownHostsFile=/dev/null', '-o', 'PubkeyAuthentication=no'];
  const ssh = new Pty('ssh', [...options, '-p', String(server.port), 'a@127.0.0.1'], { columns: 100 });
  await ssh.sees(server.fingerprint);
  await ssh.type(`yes${ENTER}`).sees('password:');
  await ssh.type(server.password + ENTER).sees('> ‸\nhere: a');
  ssh.resize(50, 12);
  await ssh.type(`world${C('a')}hello ${ENTER}`).sees('a: hello world');
  await ssh.type(`/terminal${ENTER}`).sees('xterm-256color, 50 by 12');
  t.deepEqual(await ssh.type(C('d')).ended(), { exitCode: 0 });
});
