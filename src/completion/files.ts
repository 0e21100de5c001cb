// Completes file names, under the variables that the user has set for that.

import { entriesOf, type FileStats, type FolderEntry, join, resolve, statsOf } from '../platform/files';
import { environment } from '../platform/process';
import { expandTilde } from '../platform/home';
import * as is from '../errors/shapes';
import {
  type Candidate,
  type CompletionRequest,
  type Completions,
  ESCAPE,
  SURROUNDINGS,
  type Surroundings,
} from './completer';
import { fileColors } from './ls-colors';
import { escapeName, pathWord } from './path-word';

export interface FileCompleterOptions {
  /** Where relative names start. By default the current directory, at the time of each completion. */
  cwd?: string;
}

/** For a request that no editor made. */
const DEFAULTS: Surroundings = {
  env: environment(),
  isOn: (variable) => variable === 'mark-directories' || variable === 'match-hidden-files',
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

function matcher(typed: string, { isOn }: Surroundings): (name: string) => boolean {
  const [ignoresCase, mapsCase] = [isOn('completion-ignore-case'), isOn('completion-map-case')];
  const fold = (text: string) =>
    ignoresCase ? (mapsCase ? text.replaceAll('_', '-') : text).toLowerCase() : text;
  const showsHidden = typed.startsWith('.') || isOn('match-hidden-files');
  const wanted = fold(typed);
  return (name) => (showsHidden || !name.startsWith('.')) && fold(name).startsWith(wanted);
}

function complete(request: CompletionRequest & { [SURROUNDINGS]?: Surroundings }, cwd: string): Completions {
  const surroundings = request[SURROUNDINGS] ?? DEFAULTS;
  const { env, isOn } = surroundings;
  const { start, typedFolder, folder, name, quote } = pathWord(request.line.slice(0, request.cursor));
  const slash = isOn('mark-directories') ? '/' : '';
  const expand = (typed: string, plain: string) =>
    isOn('expand-tilde') && plain.startsWith('~') ? escapeName(expandTilde(plain, env), quote) : typed;
  if (folder === '' && expandTilde(name, env) !== name) {
    return { start, filtered: true, candidates: [{ text: expand(name, name), suffix: slash }] };
  }

  const directory = resolve(cwd, expandTilde(folder, env));
  const lead = expand(typedFolder, folder);
  const colorOf = isOn('colored-stats') ? fileColors(env) : undefined;
  const [showsKinds, marksLinks] = [isOn('visible-stats'), isOn('mark-symlinked-directories')];
  const describe = (entry: FolderEntry): Candidate & { [ESCAPE]?: string } => {
    const stat = () => statsOf(join(directory, entry.name));
    const kind = colorOf || showsKinds ? kindOf(entry, stat) : '';
    const isDirectory = entry.isDirectory() || (entry.isSymbolicLink() && stat()?.isDirectory());
    // A link gets its slash once it is typed in full, so a second Tab goes on into it.
    const isMarked = entry.isDirectory() || marksLinks || entry.name === name;
    return {
      text: lead + escapeName(entry.name, quote),
      display: entry.name + (showsKinds ? (MARKS[kind] ?? '') : isDirectory ? slash : ''),
      suffix: isDirectory ? (isMarked ? slash : '') : quote || ' ',
      [ESCAPE]: colorOf?.(entry.name, kind),
    };
  };
  if (name === '..') return { start, filtered: true, candidates: [{ text: lead + name, suffix: slash }] };
  const matches = matcher(name, surroundings);
  const found = entriesOf(directory)
    .filter((entry) => matches(entry.name))
    .toSorted((one, other) => (one.name < other.name ? -1 : 1));
  return { start, filtered: true, candidates: found.map(describe) };
}

/** A completer of file names, to pass as `complete` or to call from one. */
export function fileCompleter(
  options: FileCompleterOptions = {},
): (request: CompletionRequest) => Completions {
  is.object<FileCompleterOptions>({ cwd: is.string })(options, 'options');
  return (request) => complete(request, options.cwd ?? '');
}
