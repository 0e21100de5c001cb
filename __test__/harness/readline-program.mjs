// A program that uses one readline interface step by step, and logs all that it can observe.

import { ttyStreams, turns } from './tty.mjs';

const failure = ({ name, code, message }) => ({ name, code, message });

/** Watches a program run on node:readline, for a moment at which Keyline is meant to do otherwise. */
export class Differences {
  isMet = false;
  #rl;
  #hasListenerTaken = false;
  #hasJustDropped = false;
  #hasJustEndedLine = false;
  #wasTypedUnasked = false;
  #hasAskedTwice = false;
  /** How many keys and writes there have been since a CR that no text or LF has followed. */
  #sinceReturn;

  watch(rl) {
    this.#rl = rl;
    rl.input.prependListener('keypress', (text, key) => this.#sawKey(text, key));
    // Keys that nobody asked for go back on the stream at close(), and so leave the line.
    rl.on('close', () => this.#meet(this.#wasTypedUnasked && rl.line !== ''));
    // Ctrl+C and Ctrl+D on Node reject a question that was asked during another, even once that one is answered.
    rl.on('close', () => this.#meet(this.#hasAskedTwice && !this.#isAsking));
    const { emit } = rl;
    rl.emit = (event, ...args) => {
      if (event === 'line') this.#sawLine();
      return emit.call(rl, event, ...args);
    };
  }

  nextStep() {
    this.#hasJustDropped = this.#hasJustEndedLine = false;
  }

  before(action, key) {
    // A line waits for a turn even after a listener has left, since an `await` may lie between it and the next taker.
    if (['question', 'listen', 'next'].includes(action)) this.#meet(this.#hasJustDropped);
    if (action === 'question') this.#hasListenerTaken = false;
    this.#hasAskedTwice ||= action === 'question' && this.#isAsking;
    if (action !== 'write' && action !== 'press') return;
    // A closed interface takes no more text, as in newer Nodes.
    this.#meet(this.#rl.closed);
    this.#sinceReturn = key.name === 'return' ? 1 : this.#sinceReturn + 1;
  }

  after(action, error) {
    if (action === 'write') this.#meet(this.#rl.closed);
    // Since 24.2, Node refuses more than questions after close(). Programs that Keyline has let do so keep working.
    this.#meet(error?.code === 'ERR_USE_AFTER_CLOSE' && action !== 'question');
  }

  get #isAsking() {
    return this.#rl.getPrompt().endsWith('? ');
  }

  #meet(condition) {
    this.isMet ||= Boolean(condition);
  }

  #sawLine() {
    if (this.#rl.listenerCount('line') > 0) this.#hasListenerTaken = true;
    else this.#hasJustDropped = true;
    // Node loses a line that nothing waits for. Keyline keeps it, unless a listener has taken lines and left.
    this.#meet(!this.#hasListenerTaken);
  }

  #sawKey(text, { name }) {
    const rl = this.#rl;
    const followsReturn = this.#sinceReturn === 0;
    const isText = text >= ' ' && text !== '\x7f';
    // Node 20 puts all but a chunk's last character at the end of the line, wherever the cursor is.
    this.#meet(isText && !rl.isCompletionEnabled && rl.cursor < rl.line.length);
    // Node pairs an LF with a CR across some keys and not others. Keyline pairs them when they are typed in a row.
    this.#meet(name === 'enter' && this.#sinceReturn > 0);
    this.#sinceReturn =
      name === 'return' ? 0 : isText || name === 'enter' ? undefined : this.#sinceReturn + 1;
    const isUnasked = rl.listenerCount('line') === 0 && !this.#isAsking;
    // Keys that follow an answer wait for a turn, so that the next question can take them.
    this.#meet(isUnasked && this.#hasJustEndedLine && !(name === 'enter' && followsReturn));
    this.#wasTypedUnasked ||= isUnasked;
    this.#hasJustEndedLine ||= name === 'return' || name === 'enter';
  }
}

export class Program {
  log = [];
  #streams = ttyStreams();
  #whole = new AbortController();
  #questions = [];
  /** By question. Within a step, their order is a matter of how many promises each passes through. */
  #rejections = {};
  #listeners = [];
  #wasClosed = false;
  #iterator;
  #hasLeftLoop = false;
  #unsent;
  /** For each key, how many bytes there are from its start to the end of all. */
  #keyStarts;
  #isPromised;
  #differences;
  #rl;

  constructor(module, { keys, options }, differences) {
    this.#unsent = Buffer.from(keys.join(''));
    this.#keyStarts = [0, ...keys.map((_, index) => Buffer.byteLength(keys.slice(index).join('')))];
    this.#isPromised = module.promises === undefined;
    this.#differences = differences;
    this.#streams.input.isTTY = options.terminal;
    // No wait can run out, so the machine's pace has no part in it.
    const waits = { crlfDelay: Infinity, escapeCodeTimeout: 2 ** 31 - 1 };
    this.#rl = module.createInterface({ ...this.#streams, ...options, ...waits, signal: this.#whole.signal });
    for (const event of ['history', 'pause', 'resume', 'close'])
      this.#rl.on(event, (...args) => this.#note(event, ...args));
    differences?.watch(this.#rl);
  }

  async step(step) {
    this.#note('step', ...step);
    this.#differences?.nextStep();
    this.#do(step);
    await turns();
    const { line, cursor, history, paused, closed, terminal } = this.#rl;
    const { input, output } = this.#streams;
    // On a pipe Node has no cursor. On a terminal the two draw the same with different bytes.
    const shown = terminal ? { cursor: closed || cursor, isRaw: input.isRaw } : { output: output.text };
    this.#note({
      line,
      history,
      paused: Boolean(paused),
      closed,
      prompt: this.#rl.getPrompt(),
      rejections: this.#rejections,
      ...shown,
    });
    this.#wasClosed = closed;
  }

  /** Ends the wait for the rest of an escape sequence, whose timer would keep the tests from exiting. */
  dispose() {
    this.#do(['close']);
    this.#streams.input.on('keypress', () => {}).emit('data', 'x');
  }

  #note(...facts) {
    this.log.push(JSON.stringify(facts));
  }

  #do([action, ...args] = []) {
    if (!action) return;
    this.#differences?.before(action, ...args);
    try {
      this.#actions[action](...args);
      this.#differences?.after(action);
    } catch (error) {
      this.#note(action, 'threw', failure(error));
      this.#differences?.after(action, error);
    }
  }

  #actions = {
    send: (length) => {
      const { input } = this.#streams;
      // Input after close() is for the next reader.
      if (this.#rl.closed || input.writableEnded || this.#unsent.length === 0) return;
      input.write(this.#unsent.subarray(0, length));
      this.#unsent = this.#unsent.subarray(length);
    },
    end: () => this.#streams.input.end(),
    question: (reaction) => {
      const controller = new AbortController();
      const number = this.#questions.push(controller);
      const args = [`${number}? `, { signal: controller.signal }];
      const answer = (line) => (this.#note('answer', number, line), this.#do(reaction));
      const fail = (error) => (this.#rejections[number] = failure(error));
      if (this.#isPromised) this.#rl.question(...args).then(answer, fail);
      else this.#rl.question(...args, answer);
    },
    // On Node, even the signal of a question that was refused after close() cancels an earlier one.
    abort: () => this.#rl.closed || this.#questions.at(-1)?.abort(),
    abortAll: () => this.#whole.abort(),
    listen: (method, reaction) => {
      const listener = (line) => (this.#note('line', number, line), this.#do(reaction));
      const number = this.#listeners.push(listener);
      this.#rl[method]('line', listener);
    },
    unlisten: () => this.#listeners.length > 0 && this.#rl.off('line', this.#listeners.pop()),
    next: () => {
      // On Node a loop that begins after close() never ends, and a second loop ends at once.
      if (this.#hasLeftLoop || (this.#rl.closed && !this.#iterator)) return;
      this.#iterator ??= this.#rl[Symbol.asyncIterator]();
      this.#iterator.next().then(({ done, value }) => this.#note('next', done, value));
    },
    leave: () => (this.#hasLeftLoop = this.#iterator?.return() !== undefined),
    watchKeys: () => {
      const { input } = this.#streams;
      // Keys are decoded only while somebody listens, so a first listener cannot get a key that has half arrived.
      if (!this.#keyStarts.includes(this.#unsent.length + input.readableLength)) return;
      // What went back on the stream at close() is heard again.
      input.on(
        'keypress',
        (text, key) => this.#wasClosed || this.#note('keypress', text, key, this.#rl.line),
      );
    },
    trap: () => this.#rl.once('SIGINT', () => this.#note('SIGINT')),
    setPrompt: () => this.#rl.setPrompt(`$${this.#rl.getPrompt()}`),
    prompt: (preserveCursor) => this.#rl.prompt(preserveCursor),
    write: (text) => this.#rl.write(text),
    // Without a terminal, Node has no use for a key and fails on the missing text.
    press: (key) => this.#rl.terminal && this.#rl.write(null, key),
    pause: () => this.#rl.pause(),
    resume: () => this.#rl.resume(),
    close: () => this.#rl.close(),
  };
}
