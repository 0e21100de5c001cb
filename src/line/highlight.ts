// Packs a highlighter's spans for the core. There may be thousands for each key, so nothing is made for each.

import * as is from '../errors/shapes';
import { escapeFor, type Style } from '../terminal/style';

/** A styled stretch of the text, in UTF-16 units. Where spans overlap, the one that starts first wins. */
export interface Span {
  start: number;
  end: number;
  style: Style;
}

/** A start, an end and an index into `styles` for each span, in order and with no overlap. */
type Packed = [spans: Uint32Array, styles: string[]];

const spanList = is.arrayOf(
  is.object<Omit<Span, 'style'>>({ start: is.offset, end: is.offset }, 'start', 'end'),
);

function isOffset(value: unknown): boolean {
  return typeof value === 'number' && value >>> 0 === value;
}

function areInOrder(spans: readonly (Span | undefined)[]): boolean {
  let last = 0;
  for (const span of spans) {
    if (!span || !isOffset(span.start) || !isOffset(span.end) || span.start < last) return false;
    last = span.start;
  }
  return true;
}

function sorted(spans: readonly Span[]): readonly Span[] {
  if (Array.isArray(spans) && areInOrder(spans)) return spans;
  spanList(spans, 'the result of highlight');
  return spans.toSorted((one, other) => one.start - other.start);
}

export function packSpans(highlighted: readonly Span[], length: number): Packed {
  const spans = sorted(highlighted);
  const packed = new Uint32Array(3 * spans.length);
  const styles: string[] = [];
  const indices = new Map<unknown, number>();
  let [at, size] = [0, 0];
  for (const { start, end, style } of spans) {
    const from = Math.max(at, start);
    if (from >= end) continue;
    const key = Array.isArray(style) ? style.join(' ') : style;
    let index = indices.get(key);
    if (index === undefined) indices.set(key, (index = styles.push(escapeFor(style, "a span's style")) - 1));
    packed[size++] = Math.min(from, length);
    packed[size++] = Math.min((at = end), length);
    packed[size++] = index;
  }
  return [packed.subarray(0, size), styles];
}
