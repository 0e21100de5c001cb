// Random sessions, each with a random choice of all features. SEED=7 RUNS=5000 plays others, and more.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';

import test from 'ava';
import { Editor } from 'keyline';

import { plan } from './harness/features/plan.mjs';
import { play } from './harness/features/play.mjs';
import { PACKAGE, secondCopy } from './harness/pty.mjs';

const { SEED = 1, RUNS = 200 } = process.env;

/** A copy of the package takes its core when its first editor is made. */
function editorOn(core, Class) {
  process.env.KEYLINE_CORE = core;
  new Class({ input: new PassThrough(), output: new PassThrough(), inputrc: false }).close();
  return Class;
}

const editors = [editorOn('', Editor)];
if (existsSync(join(PACKAGE, 'dist/keyline.wasm')))
  editors.push(editorOn('wasm', createRequire(import.meta.url)(secondCopy()).load('keyline').Editor));

async function faultOf(session) {
  try {
    const outcomes = new Set();
    for (const each of editors) outcomes.add(await play(each, session));
    return outcomes.size > 1 ? 'the two cores differ' : undefined;
  } catch (error) {
    return error.message;
  }
}

/** Drops every step and feature without which the same kind of fault stays. */
async function shrink(session, fault) {
  const attempt = async (smaller) => {
    if ((await faultOf(smaller))?.split(':')[0] === fault.split(':')[0]) session = smaller;
  };
  for (let pass = 0; pass < 3; pass++) {
    for (let at = session.steps.length - 1; at >= 0; at--)
      await attempt({ ...session, steps: session.steps.toSpliced(at, 1) });
    for (const name of Object.keys(session.on))
      await attempt({ ...session, on: { ...session.on, [name]: undefined } });
  }
  return `${JSON.stringify(session)}\n${await faultOf(session)}`;
}

test(`all features work together, on ${editors.length > 1 ? 'both cores' : 'the native core'}`, async (t) => {
  for (let seed = Number(SEED); seed < Number(SEED) + Number(RUNS); seed++) {
    const fault = await faultOf(plan(seed));
    t.is(fault && (await shrink(plan(seed), fault)), undefined, `seed ${seed}`);
  }
});
