// Completes file names, under the variables that the user has set for that.

import { entriesOf, type FileStats, type FolderEntry, join, resolve, statsOf } from '../platform/files';
import { environment, IS_MACOS, IS_WINDOWS } from '../platform/process';
import { expandTilde } from '../platform/home';
import * as is from '../errors/shapes';
import {
  type CompletionRequest,
  type Completions,
  ESCAPE,
  type OwnCandidate,
  PREFIX_RULE,
  SURROUNDINGS,
  type Surroundings,
} from './completer';
import { fileColors } from './ls-colors';
import { needsQuote, type PathWord, pathWords, quoteStartOfWord, quoteText } from './path-word';

export interface FileCompleterOptions {
  /** Where relative names start. By default the current directory, at the time of each completion. */
  cwd?: string;
}

/** For a request that no editor made. */
const DEFAULTS: Surroundings = {
  env: environment(),
  isOn: (variable) => variable === 'mark-directories' || variable === 'match-hidden-files',
  rank: (word, texts) => texts.filter((text) => text.startsWith(word)).toSorted(),
};

/** What visible-stats shows for each of `LS_COLORS`' kinds. */
const MARKS: Record<string, string> = { di: '/', ln: '@', pi: '|', so: '=', bd: '#', cd: '%', ex: '*' };

function kindOf(entry: FolderEntry, stat: () => FileStats | undefined): string {
  if (entry.isFile()) return (stat()?.mode ?? 0) & 0o111 ? 'ex' : 'fi';
  if (entry.isDirectory()) return 'di';
  if (entry.isSymbolicLink()) return 'ln';
  if (entry.isFIFO()) return 'pi';
  return entry.isSocket() ? 'so' : entry.isBlockDevice() ? 'bd' : 'cd';
}

/** Whether the word's `~` stands for a home directory. Within quotes it does if no folder has that name. */
function startsAtHome({ typed, folder }: PathWord, cwd: string): boolean {
  if (typed.startsWith('~')) return true;
  return folder.startsWith('~') && !typed.startsWith('\\') && !statsOf(resolve(cwd, folder));
}

/** The word's folder as it goes before a name, within the quote that is open. */
function leadOf(word: PathWord, path: string, { isOn }: Surroundings): string {
  const { typed, folder, typedFolder, quote } = word;
  // A shell leaves a `~` within quotes as it is.
  const expands = path !== folder && (isOn('expand-tilde') || !typed.startsWith('~'));
  if (typedFolder !== undefined && !expands) return typedFolder;
  return quote + quoteStartOfWord(path, quote);
}

/** macOS stores many names decomposed, and a keyboard types them composed. */
const asTyped = (name: string): string => (IS_MACOS ? name.normalize() : name);

/** Gives the entry its name as typed, if the volume opens it by that too. */
function withTypedName(directory: string, entry: FolderEntry): FolderEntry {
  const name = asTyped(entry.name);
  return name !== entry.name && statsOf(join(directory, name)) ? Object.assign(entry, { name }) : entry;
}

/** The entries of `directory` that match `name`, in order. */
function matching(directory: string, name: string, { isOn, rank }: Surroundings): FolderEntry[] {
  const showsHidden = name.startsWith('.') || isOn('match-hidden-files');
  const isOffered = (entry: FolderEntry) =>
    (showsHidden || !entry.name.startsWith('.')) &&
    // After `@`, a name that merely holds one must not hide the others.
    (!name.startsWith('@') || entry.name.startsWith('@')) &&
    // A name that is not UTF-8 cannot be put in a line.
    (!entry.name.includes('\ufffd') || statsOf(join(directory, entry.name)));
  const entries = new Map(
    entriesOf(directory)
      .filter(isOffered)
      .map((entry) => [asTyped(entry.name), withTypedName(directory, entry)]),
  );
  return rank(asTyped(name), [...entries.keys()]).flatMap((found) => entries.get(found) ?? []);
}

/** Tells which of `entries` have to open a quote, where the word has none open. */
function quoteOpener(word: PathWord, lead: string, entries: FolderEntry[]): (entry: FolderEntry) => boolean {
  const opens = (entry: FolderEntry) => !word.quote && needsQuote(lead + entry.name);
  if (!entries.some(opens)) return opens;
  // Names that go on alike are quoted alike, so that what they share can be filled in.
  const following = new Set(entries.map(({ name }) => name.charAt(word.name.length).toLowerCase()));
  return following.size === 1 ? () => true : opens;
}

function candidatesFor(word: PathWord, cwd: string, surroundings: Surroundings): OwnCandidate[] {
  const { env, isOn } = surroundings;
  const { folder, name, quote } = word;
  const separator = folder.at(-1) ?? '/';
  const [slash, isHome] = [isOn('mark-directories') ? separator : '', startsAtHome(word, cwd)];
  if (isHome && folder === '' && expandTilde(name, env) !== name) {
    const home = expandTilde(name, env);
    const opening = quote || (needsQuote(home) ? '"' : '');
    const text = isOn('expand-tilde') ? opening + quoteText(home, opening) : word.typed;
    return [{ text, suffix: slash }];
  }

  const path = isHome ? expandTilde(folder, env) : folder;
  const [directory, lead] = [resolve(cwd, path), leadOf(word, path, surroundings)];
  if (name === '..') return [{ text: lead + name, suffix: slash }];
  const quoteName = folder === '' ? quoteStartOfWord : quoteText;
  const colorOf = isOn('colored-stats') ? fileColors(env) : undefined;
  const [showsKinds, marksLinks] = [isOn('visible-stats'), isOn('mark-symlinked-directories')];
  const entries = matching(directory, name, surroundings);
  const opensQuote = quoteOpener(word, lead, entries);
  return entries.map((entry) => {
    const [text, closing] = opensQuote(entry)
      ? [`"${path}${entry.name}`, '"']
      : [lead + quoteName(entry.name, quote), quote];
    const stat = () => statsOf(join(directory, entry.name));
    const kind = colorOf || showsKinds ? kindOf(entry, stat) : '';
    const isDirectory = entry.isDirectory() || (entry.isSymbolicLink() && stat()?.isDirectory());
    // A link gets its slash once it is typed in full, so a second Tab goes on into it.
    const isMarked = entry.isDirectory() || marksLinks || entry.name === name;
    return {
      text,
      display: entry.name + (showsKinds ? (MARKS[kind] ?? '') : isDirectory ? slash : ''),
      suffix: isDirectory ? (isMarked ? slash : '') : closing || ' ',
      [ESCAPE]: colorOf?.(entry.name, kind),
      // On Windows a backslash that ends the shared prefix is no half of an escape.
      [PREFIX_RULE]: IS_WINDOWS ? undefined : 'requoted',
    };
  });
}

function complete(request: CompletionRequest & { [SURROUNDINGS]?: Surroundings }, cwd: string): Completions {
  let shellsStart: number | undefined;
  for (const word of pathWords(request.line.slice(0, request.cursor))) {
    const candidates = candidatesFor(word, cwd, request[SURROUNDINGS] ?? DEFAULTS);
    // A quote that opens the word stays out of the replaced text.
    const skipped = word.quote && word.quoteStart === word.start ? 1 : 0;
    for (const candidate of candidates) candidate.text = candidate.text.slice(skipped);
    if (candidates.length > 0) return { start: word.start + skipped, filtered: true, candidates };
    shellsStart ??= word.start + skipped;
  }
  return { start: shellsStart, filtered: true, candidates: [] };
}

/** A completer of file names, to pass as `complete` or to call from one. */
export function fileCompleter(
  options: FileCompleterOptions = {},
): (request: CompletionRequest) => Completions {
  is.object<FileCompleterOptions>({ cwd: is.string })(options, 'options');
  return (request) => complete(request, options.cwd ?? '');
}
