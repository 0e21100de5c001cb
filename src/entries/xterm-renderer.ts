// `keyline/xterm/renderer`.

export type { Port, Subscription, Terminal } from '../xterm/protocol';
export { connect } from '../xterm/renderer';
