// The scripts of a release, with the real npm and a registry of the test's own.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';

import test from 'ava';

import { folder } from '../harness/folder.mjs';
import { ROOT } from '../harness/pty.mjs';

const script = (name, args, env) =>
  promisify(execFile)(process.execPath, ['--import', 'tsx', `scripts/${name}.mts`, ...args], {
    cwd: ROOT,
    env: { PATH: process.env.PATH, HOME: folder(), ...env },
  });

const NAMES = ['@sample/a', '@sample/b', 'sample'];

function release(version) {
  const place = folder({ 'platforms/.keep': '' });
  for (const name of NAMES) {
    const cwd = folder({ 'package/package.json': JSON.stringify({ name, version }) });
    const tarball = join(place, name.replace('@sample', 'platforms'));
    execFileSync('tar', ['-czf', `${tarball}.tgz`, 'package'], { cwd });
  }
  return place;
}

/** It answers 403 to whatever `refuses(method, name)`, and to a version that it has. */
async function registry(t) {
  const state = { packages: new Map(), published: [], refuses: () => false };
  const server = createServer(async (request, response) => {
    const name = decodeURIComponent(request.url.slice(1));
    const known = state.packages.get(name);
    const answer = (status, body = {}) => response.writeHead(status).end(JSON.stringify(body));
    if (state.refuses(request.method, name)) return answer(403);
    if (request.method === 'GET') return answer(known ? 200 : 404, known);
    const { versions, access, 'dist-tags': tags } = await json(request);
    const [[tag, version]] = Object.entries(tags);
    if (known?.versions[version]) return answer(403);
    state.packages.set(name, {
      name,
      versions: { ...known?.versions, ...versions },
      'dist-tags': { latest: version, ...known?.['dist-tags'], ...tags },
    });
    state.published.push(`${name}@${version} ${tag} ${access}`);
    return answer(200);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.teardown(() => server.close());
  const address = `//127.0.0.1:${server.address().port}/`;
  const HOME = folder({ '.npmrc': `${address}:_authToken=sample` });
  const env = {
    HOME,
    npm_config_registry: `http:${address}`,
    npm_config_globalconfig: join(HOME, 'none'),
    npm_config_update_notifier: 'false',
  };
  return Object.assign(state, { publish: (place) => script('publish-release', [place], env) });
}

const all = (version, tag) => NAMES.map((name) => `${name}@${version} ${tag} public`);

test('a release that failed part way is finished by running it again, and the next may be a prerelease', async (t) => {
  const [npm, first] = [await registry(t), release('1.0.0')];
  npm.refuses = (method, name) => method === 'PUT' && name === '@sample/b';
  await t.throwsAsync(npm.publish(first));
  t.deepEqual(npm.published, ['@sample/a@1.0.0 latest public']);
  npm.refuses = () => false;
  await npm.publish(first);
  await npm.publish(first);
  t.deepEqual(npm.published.splice(0), all('1.0.0', 'latest'));
  await npm.publish(release('1.1.0-rc.1'));
  t.deepEqual(npm.published, all('1.1.0-rc.1', 'next'));
});

test('nothing is published while the registry does not say what it has', async (t) => {
  const npm = await registry(t);
  npm.refuses = (method) => method === 'GET';
  await t.throwsAsync(npm.publish(release('1.0.0')), { message: /did not say whether it has @sample\/a@1/ });
  t.deepEqual(npm.published, []);
});

test('a tagged release refuses a binary that needs too new a glibc', async (t) => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const needs = (name) => `\0GLIBC_2.3\0GLIBC_2.${name === 'linux-x64-gnu' ? 34 : 17}\0GLIBC_2.9\0`;
  const binaries = readdirSync(join(ROOT, 'npm')).map((name) => [`keyline.${name}.node`, needs(name)]);
  await t.throwsAsync(
    script('pack-release', [folder(Object.fromEntries(binaries)), folder()], {
      CI_RELEASE_TAG: `v${version}`,
    }),
    { message: /linux-x64-gnu\.node needs glibc 2\.34, and a release must load on 2\.17/ },
  );
});
