// The part of `keyline/register` that is loaded only once a program has loaded node:repl.

export { adopt } from '../repl/adopt';
export { editedClass, editedStart } from '../repl/start';
