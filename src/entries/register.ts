// `node --import keyline/register app.js`: gives a program's own use of node:readline and node:repl the user's inputrc.

import { syncBuiltinESMExports } from 'node:module';
import { isObject } from '../errors/shapes';
import { pinPreload } from '../platform/preload';
import { type OnSubclass, type ReadlineModule, replace } from '../readline/replace';
import * as keyline from './readline';

// Loading node:repl loads node:domain, which changes how every program's errors are caught. So it is never loaded here.
const hasRepl = () =>
  (process as { moduleLoadList?: string[] }).moduleLoadList?.includes('NativeModule repl');
const forRepl = (): typeof import('./register-repl') => require('./register-repl');

const adoptRepl: OnSubclass = (prototype, args, construct) =>
  isObject(args[0]) && args[0].terminal && hasRepl()
    ? forRepl().adopt(prototype, args[0], (options) => construct([options]))
    : construct(args);

const builtin = process.getBuiltinModule('node:readline');
// Once loaded, it has taken Node's class for its base already.
if (hasRepl() && keyline.Interface !== builtin.Interface) {
  const repl = process.getBuiltinModule('node:repl');
  const { editedClass, editedStart } = forRepl();
  Object.assign(repl, { start: editedStart(repl.start), REPLServer: editedClass(repl.REPLServer) });
}
replace(builtin as unknown as ReadlineModule, keyline as unknown as ReadlineModule, adoptRepl);
replace(builtin.promises as unknown as ReadlineModule, keyline.promises as unknown as ReadlineModule);
syncBuiltinESMExports();
pinPreload('keyline/register');
