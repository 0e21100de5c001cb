// `keyline/readline`: node:readline, under the user's inputrc.

import * as readline from './readline/callbacks';

export * from './readline/callbacks';
export default readline;
