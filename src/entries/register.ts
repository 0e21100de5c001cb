// `node --import keyline/register app.js`: gives a program's own use of node:readline the user's inputrc.

import { syncBuiltinESMExports } from 'node:module';
import { pinPreload } from '../platform/preload';
import { type ReadlineModule, replace } from '../readline/replace';
import * as keyline from './readline';

const builtin = process.getBuiltinModule('node:readline');
replace(builtin as unknown as ReadlineModule, keyline as unknown as ReadlineModule);
replace(builtin.promises as unknown as ReadlineModule, keyline.promises as unknown as ReadlineModule);
syncBuiltinESMExports();
pinPreload('keyline/register', __filename);
