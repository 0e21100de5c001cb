// An editor on an xterm.js terminal in a page, where the core has to be fetched first.

import type { Editor } from '../editor/editor';
import * as is from '../errors/shapes';
import type { HistoryOptions } from '../history/history';
import { loadCore, type WasmSource } from '../platform/page/native';
import { checkTerminal, XtermEditor, type XtermOptions } from './editor';
import { Pacer } from './pacer';
import { type Received, type Terminal, watch } from './protocol';

export interface BrowserOptions extends Omit<XtermOptions, 'inputrc' | 'history' | 'captureConsole'> {
  /** The text of an init file. By default there is none. */
  inputrc?: { text: string } | false;
  /** To keep history, save `editor.history.entries()` and give it back as `entries`. `false` keeps none. */
  history?: Omit<HistoryOptions, 'file' | 'format' | 'share'> | false;
  /** The URL of `keyline.wasm`, or its bytes. By default it is beside this module. It is loaded once for a page. */
  wasm?: WasmSource;
}

/** The build writes `import.meta.url` for this, which TypeScript refuses in a CommonJS package. */
declare const MODULE_URL: string;

const wasmSource = is.satisfying(
  'a URL or bytes',
  (value) =>
    typeof value === 'string' ||
    value instanceof URL ||
    value instanceof ArrayBuffer ||
    ArrayBuffer.isView(value),
);
const leftOut = is.satisfying('left out in a page', (value) => value === undefined || value === false);

function checkFitForPage({ inputrc, history, captureConsole }: XtermOptions): void {
  if (is.isObject(inputrc)) leftOut(Reflect.get(inputrc, 'path'), 'options.inputrc.path');
  if (history) leftOut(history.file, 'options.history.file');
  if (history) leftOut(history.share, 'options.history.share');
  leftOut(captureConsole, 'options.captureConsole');
}

function besideModule(): WasmSource {
  try {
    // Vite and webpack know this form, and copy the file.
    return new URL('./keyline.wasm', MODULE_URL);
  } catch {
    // A bundle that is no module has no URL, which leaves the page's.
    return 'keyline.wasm';
  }
}

/** An editor on `terminal`. Closing the editor detaches it, and disposing of the terminal closes the editor. */
export async function attach(terminal: Terminal, options: BrowserOptions = {}): Promise<Editor> {
  checkTerminal(terminal);
  is.satisfying('an object', is.isObject)(options, 'options');
  const { wasm = besideModule(), ...rest } = options;
  wasmSource(wasm, 'options.wasm');
  checkFitForPage(rest);
  // Keys that are typed while the core loads are kept.
  const early: Received[] = [];
  let receive = (message: Received): void => void early.push(message);
  const subscription = watch(terminal, (message) => receive(message));
  try {
    await loadCore(wasm);
    const editor = new XtermEditor(rest, new Pacer(terminal), (given) => {
      receive = given;
      return subscription;
    });
    for (const message of early.splice(0)) receive(message);
    return editor;
  } catch (error) {
    subscription.dispose();
    throw error;
  }
}
