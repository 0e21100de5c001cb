// `keyline/xterm`.

export { attach, attachPort, type XtermOptions } from '../xterm/editor';
export type { Port, Terminal } from '../xterm/protocol';
