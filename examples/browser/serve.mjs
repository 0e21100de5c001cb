// Serves the page, and the few files of the clone that it needs, to this machine alone. `npm run example:browser` runs it.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const ROOT = new URL('../../', import.meta.url);
const SERVED = /^\/(?:examples\/browser|dist|node_modules\/@xterm\/xterm\/\w+)\/[\w-]+\.(html|css|mjs|wasm)$/;
const TYPES = { html: 'text/html', css: 'text/css', mjs: 'text/javascript', wasm: 'application/wasm' };

const server = createServer(async ({ url }, response) => {
  if (url === '/') return response.writeHead(302, { location: '/examples/browser/index.html' }).end();
  const type = TYPES[SERVED.exec(url)?.[1]];
  const content = type && (await readFile(new URL(`.${url}`, ROOT)).catch(() => undefined));
  return content
    ? response.writeHead(200, { 'content-type': type }).end(content)
    : response.writeHead(404).end();
});

server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/`);
});
