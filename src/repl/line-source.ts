// The editor of a REPL: its options, and one read at a time.

import { Editor } from '../editor/editor';
import type { ReadOptions } from '../editor/options';
import { messageOf } from '../errors/errors';
import type { History } from '../history/history';
import type { Input, Output } from '../platform/streams';
import { isOwnTty } from '../platform/tty';
import { Terminal } from '../terminal/terminal';
import { completerFor } from './completer';
import { Preview } from './preview';
import { captureOutput, uncaptured } from './screen';
import { isAsking, type Server, type Settings, startsEntry } from './server';
import { completenessCheck, highlight } from './syntax';

export type Outcome = { line: string } | 'interrupt' | 'end' | 'cancelled';

const KEYMAPS = ['emacs', 'vi-insert', 'vi-command'] as const;
/** As the running Node has it. */
const CONTINUATION = Number.parseInt(process.versions.node) >= 24 ? '| ' : '... ';

/** The editor takes any other environment to name an editor for a socket's user, so this one names none. */
function withoutColor(env: NodeJS.ProcessEnv, input: Input): NodeJS.ProcessEnv {
  return { ...env, NO_COLOR: '1', ...(!isOwnTty(input) && { VISUAL: undefined, EDITOR: undefined }) };
}

export class LineSource {
  readonly #server: Server;
  readonly #settings: Settings;
  readonly #output: Output;
  readonly #releaseOutput: () => void;
  readonly #editor: Editor;
  readonly #preview: Preview | undefined;
  readonly #hasStyles: boolean;
  /** The line and cursor that the server was last given. They differ from its own once the program sets those. */
  #given = { line: '', cursor: 0 };
  /** How many bytes the output had taken when a read was paused. */
  #pausedAt: number | undefined;
  #reading: AbortController | undefined;
  /** The prompt with which the read began, and that of the read in which the program first took Ctrl+V. */
  #prompt = '';
  #promptOutsideBlock: string | undefined;
  /** The lines for which the read was ended. */
  #accepted: string | undefined;

  constructor(server: Server, settings: Settings) {
    this.#server = server;
    this.#settings = settings;
    const isComplete = completenessCheck(() => server.commands);
    const output = (this.#output = uncaptured(server.output));
    // Under `NO_COLOR` the editor still has dim and inverse text, and `useColors: false` rules those out too.
    const hasStyles = (this.#hasStyles = server.useColors || Boolean(process.env.NO_COLOR));
    const editor = (this.#editor = new Editor({
      input: settings.input,
      output,
      ...(!hasStyles && {
        env: withoutColor(process.env, settings.input),
        variables: { 'enable-active-region': false },
      }),
      terminal: true,
      name: 'node',
      complete: completerFor(server, settings.isJavaScript),
      menu: hasStyles && 'tab',
      highlight: (text) => (this.#isCode() && server.useColors ? highlight(text) : []),
      isComplete: (text) => !server.editorMode && (!this.#isCode() || isComplete(text)),
      onChange: ({ line, cursor }) => this.#follow(line, cursor),
      commands: {
        'finish-editor': (context) => (server.editorMode ? context.accept() : context.pass()),
        // The server must know of text that came together with Ctrl+C, and so was never in a frame.
        'abort-entry': (context) => {
          this.tellServer(context.line, context.cursor);
          context.pass();
        },
        // CoffeeScript's REPL, for one, has a use of its own for Ctrl+V.
        'quote-unless-heard': (context) => {
          if (this.#isKeypressHeard) this.#promptOutsideBlock ??= this.#prompt;
          else context.pass();
        },
      },
      onPaste: () => void (this.#isInBlock() && queueMicrotask(() => this.#acceptWholeLines())),
      bindings: KEYMAPS.flatMap((keymap) => [
        { keymap, keys: '\\C-d', command: 'finish-editor' },
        { keymap, keys: '\\C-c', command: 'abort-entry' },
        { keymap, keys: '\\C-v', command: 'quote-unless-heard' },
      ]),
      onError: (error) => editor.print(messageOf(error)),
    }));
    this.#releaseOutput = captureOutput(settings.input, server.output, output, (text) => editor.write(text));
    if (settings.hasPreview) this.#preview = new Preview(server, (footer) => editor.setFooter(footer));
  }

  get history(): History {
    return this.#editor.history;
  }

  get isReading(): boolean {
    return this.#reading !== undefined;
  }

  /** The text being edited, or that the next line starts with. */
  get draft(): { line: string; cursor: number } {
    return { line: this.#editor.line, cursor: this.#editor.cursor };
  }

  async read(prompt: string, validate?: ReadOptions['validate']): Promise<Outcome> {
    const [server, editor] = [this.#server, this.#editor];
    const { signal } = (this.#reading = new AbortController());
    // If nothing has been written since a pause, the prompt goes over the one that was left.
    if (this.#pausedAt === (server.output.bytesWritten ?? NaN)) server.output.write('\r');
    [this.#pausedAt, this.#accepted, this.#prompt] = [undefined, undefined, prompt];
    try {
      const line = await editor.readLine(prompt, {
        signal,
        validate,
        history: false,
        // Node's decoder does not know those codes.
        extendedKeys: !this.#isKeypressHeard,
        hint: this.#hasStyles && !isAsking(server) && !server.editorMode && 'history',
        continuationPrompt: server.editorMode ? '' : CONTINUATION,
      });
      return line === null ? 'end' : { line };
    } catch (error) {
      if (signal.aborted) return this.#accepted === undefined ? 'cancelled' : { line: this.#accepted };
      if ((error as NodeJS.ErrnoException).code === 'ERR_KEYLINE_INTERRUPT') return 'interrupt';
      // A connection that fails ends its REPL, and not the process.
      if (server.listenerCount('error') > 0) server.emit('error', error);
      return 'end';
    } finally {
      this.#reading = undefined;
      this.#preview?.follow('');
    }
  }

  /** Ends the read. The next starts with its text. */
  cancel(): void {
    const { line, cursor } = this.draft;
    this.#reading?.abort();
    this.#editor.setLine(line, cursor);
  }

  /** As `cancel`, but the cursor stays in the line's row, where programs go on to clear it. */
  pause(): void {
    const { reader } = Terminal.of(this.#settings.input);
    if (reader?.output === this.#output) reader.display?.stayInRow?.();
    this.cancel();
    this.#pausedAt = this.#server.output.bytesWritten;
  }

  /** Shows the server's prompt, with any line and cursor that the program has given the server. */
  prompt(preserveCursor: boolean): void {
    const [server, given, draft] = [this.#server, this.#given, this.draft];
    const line = server.line === given.line ? draft.line : String(server.line);
    const kept = server.cursor === given.cursor ? draft.cursor : Math.max(0, Math.trunc(server.cursor) || 0);
    const cursor = preserveCursor ? Math.min(kept, line.length) : 0;
    if (line !== draft.line || cursor !== draft.cursor) this.setLine(line, cursor);
    this.#editor.setPrompt(server.getPrompt());
  }

  tellServer(line: string, cursor: number): void {
    Object.assign(this.#server, (this.#given = { line, cursor }));
  }

  setLine(line: string, cursor = line.length): void {
    this.#editor.setLine(line, cursor);
    this.tellServer(line, cursor);
  }

  close(): void {
    this.#preview?.close();
    this.#releaseOutput();
    this.#editor.close();
    // As under Node, a listener for keys does not keep the process alive.
    if (this.#isKeypressHeard) this.#settings.input.pause();
  }

  get #isKeypressHeard(): boolean {
    return this.#settings.input.listenerCount('keypress') > 0;
  }

  /** Whether the program has answered Ctrl+V with another prompt, under which CoffeeScript's REPL collects lines. */
  #isInBlock(): boolean {
    const prompt = this.#server.getPrompt();
    return !this.#settings.isJavaScript && (this.#promptOutsideBlock ?? prompt) !== prompt;
  }

  /** A paste must not wait for Enter there: Ctrl+V would close the block without it, and its lines would run one by one. */
  #acceptWholeLines(): void {
    const { line } = this.draft;
    const end = line.lastIndexOf('\n');
    if (end < 0 || !this.isReading) return;
    this.#editor.setLine((this.#accepted = line.slice(0, end)));
    this.#reading?.abort();
    this.setLine(line.slice(end + 1));
  }

  #isCode(): boolean {
    return this.#settings.isJavaScript && startsEntry(this.#server);
  }

  #follow(line: string, cursor: number): void {
    this.tellServer(line, cursor);
    this.#preview?.follow(startsEntry(this.#server) && !this.#server.editorMode ? line : '');
  }
}
