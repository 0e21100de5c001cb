// What a completer is asked and may answer, and that answer in the core's terms.

import { escapeFor, type Style } from '../terminal/style';
import type { CoreCandidate, CoreOffer } from '../platform/binding';
import type { Environment } from '../platform/process';
import * as is from '../errors/shapes';

export interface CompletionRequest {
  /** The text from the start of the word to the cursor. */
  word: string;
  line: string;
  /** In UTF-16 units, as JavaScript indexes strings. */
  cursor: number;
  /** Aborted once the answer is no longer wanted. */
  signal: AbortSignal;
}

export interface Candidate {
  /** What goes into the line. */
  text: string;
  /** What lists and menus show, if not the text. */
  display?: string;
  /** Shown beside it in a menu. */
  description?: string;
  /** What follows the text when it is the one chosen. By default a space. */
  suffix?: string;
  style?: Style;
}

export interface Completions {
  candidates: readonly (string | Candidate)[];
  /** Where the replaced text starts. By default where the word does. */
  start?: number;
  /** Where the replaced text ends. By default at the cursor. */
  end?: number;
  /** The suffix of the candidates that have none of their own. */
  suffix?: string;
  /** The candidates are already chosen and in order. Otherwise the editor keeps those that match, and sorts them. */
  filtered?: boolean;
  /** The row that a menu opens on, from 0 for its first. Enter then chooses it. By default no row is selected. */
  selected?: number;
}

type Answer = Completions['candidates'] | Completions | undefined;

export type Completer = (request: CompletionRequest) => Answer | PromiseLike<Answer>;

/** What Keyline's own completers need to know of the editor that asks. */
export interface Surroundings {
  env: Environment;
  /** Whether a menu is following what is typed, and no key has asked for completions. */
  isUnasked?: boolean;
  isOn(variable: string): boolean;
  /** The texts that match the word under `match` and the user's variables, in order. */
  rank(word: string, texts: string[]): string[];
}

/** A request carries its surroundings under this key, which survives a copy made by spreading. */
export const SURROUNDINGS = Symbol.for('keyline.surroundings');
/** A candidate may carry its style under this key as an escape sequence, which is how `LS_COLORS` gives it. */
export const ESCAPE = Symbol.for('keyline.escape');
/** Under this key a result, or any candidate in it, says when the shared prefix may replace the word. */
export const PREFIX_RULE = Symbol.for('keyline.prefix-rule');

export type OwnCandidate = Candidate & { [ESCAPE]?: string; [PREFIX_RULE]?: CoreOffer['prefixRule'] };
export type OwnCompletions = Completions & Pick<OwnCandidate, typeof PREFIX_RULE>;

const NAME = 'the result of complete';
const CANDIDATE = "complete's candidate";
/** The core counts in 32 bits, and takes an offset past the end for the end. */
const clamped = (offset?: number) => offset && Math.min(offset, 2 ** 32 - 1);

const candidateShape = is.object<Omit<Candidate, 'style'>>(
  { text: is.string, display: is.string, description: is.string, suffix: is.string },
  'text',
);

const completionsShape = is.object<Completions>(
  {
    candidates: is.satisfying('an array', Array.isArray),
    start: is.offset,
    end: is.offset,
    suffix: is.string,
    filtered: is.boolean,
    selected: is.offset,
  },
  'candidates',
);

function toCore(candidate: string | OwnCandidate): string | CoreCandidate {
  if (typeof candidate === 'string') return candidate;
  if (!is.isObject(candidate))
    throw is.mismatch('a candidate', `a string or an object in ${NAME}`, candidate);
  candidateShape(candidate, CANDIDATE);
  const { text, display, description, suffix, style } = candidate;
  return {
    text,
    display,
    description,
    suffix,
    style: style ? escapeFor(style, `${CANDIDATE}.style`) : candidate[ESCAPE],
  };
}

export function toOffer(answer: unknown): CoreOffer {
  const completions = Array.isArray(answer) || answer === undefined ? { candidates: answer ?? [] } : answer;
  if (!is.isObject(completions)) throw is.mismatch(NAME, 'an array or an object with candidates', answer);
  completionsShape(completions, NAME);
  const result = completions as unknown as OwnCompletions;
  let prefixRule = result[PREFIX_RULE];
  const candidates = Array.from(result.candidates, (candidate: string | OwnCandidate) => {
    const converted = toCore(candidate);
    if (typeof candidate !== 'string') prefixRule ??= candidate[PREFIX_RULE];
    return converted;
  });
  const [start, end, selected] = [result.start, result.end, result.selected].map(clamped);
  return { candidates, start, end, selected, suffix: result.suffix, filtered: result.filtered, prefixRule };
}
