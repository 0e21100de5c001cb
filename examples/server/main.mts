// An SSH server on loopback, with an editor for each connection. `npm run example:server` runs it.

import { createHash } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { Editor } from 'keyline';
import ssh2, { type ServerChannel, type Session } from 'ssh2';
import { mayLogIn, password } from './login.mjs';
import { visit } from './room.mjs';

const MAX_PASSWORDS = 3;

function serve(session: Session, user: string): void {
  let term: string | undefined;
  let channel: ServerChannel | undefined;
  const size = { columns: 0, rows: 0 };
  session.on('pty', (accept, _reject, info) => {
    // ssh2's types leave `term` out.
    term = 'term' in info ? String(info.term) : 'dumb';
    Object.assign(size, { columns: info.cols, rows: info.rows });
    accept?.();
  });
  session.on('window-change', (accept, _reject, { cols, rows }) => {
    Object.assign(size, { columns: cols, rows });
    if (channel) Object.assign(channel, size).emit('resize');
    accept?.();
  });
  session.once('shell', async (accept) => {
    // The editor takes its size from `columns` and `rows` of its output, as on a tty.
    channel = Object.assign(accept(), size);
    const editor = new Editor({
      input: channel,
      output: channel,
      terminal: term !== undefined,
      // The client's, and nothing of the server's: no inputrc, and no $EDITOR for C-x C-e to start.
      env: { TERM: term },
      inputrc: false,
    });
    try {
      await visit(editor, user, () => (term ? `${term}, ${size.columns} by ${size.rows}` : 'no terminal'));
    } catch (error) {
      console.error(String(error));
    }
    editor.close();
    channel.exit(0);
    channel.end();
  });
}

const hostKey = ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 });

const server = new ssh2.Server({ hostKeys: [hostKey.private] }, (client) => {
  let passwords = 0;
  client.on('error', (error) => console.error(String(error)));
  client.on('authentication', (context) => {
    if (context.method === 'password' && ++passwords > MAX_PASSWORDS) return void client.end();
    if (!mayLogIn(context)) return context.reject(['password']);
    client.on('session', (accept) => serve(accept(), context.username));
    context.accept();
  });
});

server.listen(Number(process.argv[2] ?? 2222), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  const [, key = ''] = hostKey.public.split(' ');
  const fingerprint = createHash('sha256').update(key, 'base64').digest('base64').replace(/=+$/, '');
  console.log(`Host key: SHA256:${fingerprint}`);
  if (!process.env.KEYLINE_PASSWORD) console.log(`Password: ${password}`);
  console.log(`ssh -p ${port} -o UserKnownHostsFile=/dev/null 127.0.0.1`);
});
