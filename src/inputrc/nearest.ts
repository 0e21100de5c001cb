// Finds the known name that a mistyped one most likely meant.

/** No known name is anywhere near this long. */
const LONGEST = 64;

/** Edits needed to turn one text into the other. */
function distance(one: string, other: string): number {
  const row = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (let i = 1; i <= one.length; i++) {
    let diagonal = i - 1;
    let left = i;
    for (let j = 1; j <= other.length; j++) {
      const above = row[j] ?? 0;
      left = row[j] = Math.min(above + 1, left + 1, diagonal + Number(one[i - 1] !== other[j - 1]));
      diagonal = above;
    }
  }
  return row[other.length] || Math.abs(one.length - other.length);
}

export function nearest(
  name: string,
  known: Iterable<string>,
  mostEdits = Math.floor(name.length / 3) + 1,
): string | undefined {
  if (name.length > LONGEST) return undefined;
  let best: string | undefined;
  let least = mostEdits + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const best = nearest(name, known);
  return best && `did you mean ${best}?`;
}
