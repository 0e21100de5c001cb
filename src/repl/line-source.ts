// The editor of a REPL: its options, and one read at a time.

import { Editor } from '../editor/editor';
import type { ReadOptions } from '../editor/options';
import { messageOf } from '../errors/errors';
import type { History } from '../history/history';
import { completerFor } from './completer';
import { Preview } from './preview';
import { captureOutput, uncaptured } from './screen';
import { isAsking, type Server, type Settings, startsEntry } from './server';
import { completenessCheck, highlight } from './syntax';

export type Outcome = { line: string } | 'interrupt' | 'end' | 'cancelled';

const KEYMAPS = ['emacs', 'vi-insert', 'vi-command'] as const;
/** As the running Node has it. */
const CONTINUATION = Number.parseInt(process.versions.node) >= 24 ? '| ' : '... ';

export class LineSource {
  readonly #server: Server;
  readonly #settings: Settings;
  readonly #releaseOutput: () => void;
  readonly #editor: Editor;
  readonly #preview: Preview | undefined;
  #reading: AbortController | undefined;

  constructor(server: Server, settings: Settings) {
    this.#server = server;
    this.#settings = settings;
    const isComplete = completenessCheck(() => server.commands);
    const output = uncaptured(server.output);
    const editor = (this.#editor = new Editor({
      input: settings.input,
      output,
      terminal: true,
      name: 'node',
      complete: completerFor(server, settings.isJavaScript),
      menu: 'tab',
      highlight: (text) => (this.#isCode() && server.useColors ? highlight(text) : []),
      isComplete: (text) => !server.editorMode && (!this.#isCode() || isComplete(text)),
      onChange: ({ line, cursor }) => this.#follow(line, cursor),
      commands: {
        'finish-editor': (context) => (server.editorMode ? context.accept() : context.pass()),
        // The server must know of text that came together with Ctrl+C, and so was never in a frame.
        'abort-entry': (context) => {
          server.line = context.line;
          context.pass();
        },
      },
      bindings: KEYMAPS.flatMap((keymap) => [
        { keymap, keys: '\\C-d', command: 'finish-editor' },
        { keymap, keys: '\\C-c', command: 'abort-entry' },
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
    try {
      const line = await editor.readLine(prompt, {
        signal,
        validate,
        history: false,
        hint: !isAsking(server) && !server.editorMode && 'history',
        continuationPrompt: server.editorMode ? '' : CONTINUATION,
      });
      return line === null ? 'end' : { line };
    } catch (error) {
      if (signal.aborted) return 'cancelled';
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

  setPrompt(prompt: string): void {
    this.#editor.setPrompt(prompt);
  }

  setLine(line: string, cursor = line.length): void {
    this.#editor.setLine(line, cursor);
    Object.assign(this.#server, { line, cursor });
  }

  close(): void {
    this.#preview?.close();
    this.#releaseOutput();
    this.#editor.close();
    // As under Node, a listener for keys does not keep the process alive.
    if (this.#settings.input.listenerCount('keypress') > 0) this.#settings.input.pause();
  }

  #isCode(): boolean {
    return this.#settings.isJavaScript && startsEntry(this.#server);
  }

  #follow(line: string, cursor: number): void {
    Object.assign(this.#server, { line, cursor });
    this.#preview?.follow(startsEntry(this.#server) && !this.#server.editorMode ? line : '');
  }
}
