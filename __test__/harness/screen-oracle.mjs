// Judges a screen with no table of widths: a row is right if the same terminal shows it so when sent its text plainly.

const segmenter = new Intl.Segmenter();
const clustersOf = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
/** The parts between which a terminal may wrap by itself: it knows marks, but seldom clusters. */
const charactersOf = (text) => text.match(/.[\p{Mn}\p{Me}\u200d\u1160-\u11ff]*/gu) ?? [];

/**
 * More columns than any terminal gives to `text`: one for ASCII and for a Latin, Greek or Cyrillic letter, and two for
 * every other code point, even a mark or a joiner. A line for which this is less than the width must not wrap.
 */
export function mostColumns(text) {
  const narrow = /[ -~\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}]/u;
  return [...text].reduce((sum, character) => sum + (narrow.test(character) ? 1 : 2), 0);
}

/** Where the ‸ is. Typing can leave it inside a cluster, and then the cursor belongs after that. */
function pointIn(line) {
  const point = line.indexOf('‸');
  const before = segmenter.segment(line.replace('‸', '')).containing(point - 1);
  // A prompt's last space makes no cluster with a mark that starts the text.
  return before && !before.segment.startsWith(' ') ? before.index + before.segment.length : point;
}

/** What is left of a text wherever it is cut: rows are read back trimmed, and tmux drops a joiner at an end. */
const letters = (text) => text.replaceAll(/[ \u200d]/g, '');

/** tmux puts whatever follows a joiner into the same cell, so one that ends a cluster may be left out. */
const withoutLooseJoiners = (text) =>
  clustersOf(text)
    .map((cluster) => cluster.replace(/\u200d+$/, ''))
    .join('');

export class ScreenOracle {
  #terminal;
  #ready;
  #known = new Map();

  /** `terminal` is a second one of the kind that is judged. */
  constructor(terminal) {
    this.#terminal = terminal;
    this.#ready = terminal.reset({ columns: 400, rows: 2 });
  }

  /** The row, and the cursor's column, once the terminal has been sent `text` and nothing else. */
  async #plain(text) {
    if (!this.#known.has(text)) {
      await this.#ready;
      this.#terminal.write(`\r\x1b[2K${text}`);
      const { rows, cursor } = await this.#terminal.read();
      this.#known.set(text, { row: rows[0] ?? '', column: cursor.column });
    }
    return this.#known.get(text);
  }

  /** Each number of leading `clusters` whose letters are those of `row`. Spaces at its end make for several. */
  async *#counts(clusters, row) {
    let shown = '';
    for (let count = 0; letters(row).startsWith(shown); count++) {
      if (shown === letters(row)) yield count;
      if (count === clusters.length) return;
      // A mark needs something to stand on.
      shown += letters((await this.#plain(` ${clusters[count]}`)).row);
    }
  }

  /** How `text` was sent, if it gives `row`: as it is, or without the joiners that join nothing. */
  async #sent(text, row) {
    for (const sent of [String, withoutLooseJoiners])
      if ((await this.#plain(sent(text))).row === row) return sent;
  }

  /**
   * What is wrong with `screen`, if anything. It must show `lines` and nothing else, with the cursor at the ‸ in one of
   * them. A line may go on in the next row only between clusters, and only where `mostColumns` leaves no room for more.
   * The first `finished` lines are no longer edited, and may be wrapped as the terminal wraps any output.
   */
  async fault({ rows, cursor }, lines, { columns, finished }) {
    let furthest = { progress: -1 };
    const fail = (progress, message) => {
      if (progress > furthest.progress) furthest = { progress, message };
      return false;
    };
    const cursorLine = lines.findIndex((line) => line.includes('‸'));
    const point = pointIn(lines[cursorLine]);

    const showsLines = (y, index) => {
      const split = index < finished ? charactersOf : clustersOf;
      if (index < lines.length) return showsRest(y, index, split(lines[index].replace('‸', '')), 0);
      if (y < rows.length) return fail(y, `row ${y} is left over`);
      return cursor.row < y || fail(y, 'the cursor is below the text');
    };

    const showsRest = async (y, index, clusters, start) => {
      for await (const count of this.#counts(clusters, rows[y] ?? '')) {
        const text = clusters.slice(0, count).join('');
        const rest = clusters.slice(count);
        const sent = await this.#sent(text, rows[y] ?? '');
        if (!sent) continue;
        const holdsPoint = index === cursorLine && point >= start && point <= start + text.length;
        if (y === cursor.row) {
          const column = holdsPoint && (await this.#plain(sent(text.slice(0, point - start)))).column;
          if (column !== cursor.column || column >= columns) {
            fail(y + 0.5, `the cursor should ${holdsPoint ? `be in column ${column}` : 'be on another row'}`);
            continue;
          }
        }
        if (rest.length === 0 && (await showsLines(y + 1, index + 1))) return true;
        // After a full row, the cursor needs a cell of the next.
        const mayWrap = count > 0 && mostColumns(text + (rest[0] ?? ' ')) > columns;
        if (mayWrap && (await showsRest(y + 1, index, rest, start + text.length))) return true;
        if (!mayWrap && rest.length > 0) fail(y + 0.25, `row ${y} ends early`);
      }
      return fail(y, `row ${y} should show ${JSON.stringify(clusters.join(''))}, or its start`);
    };

    if (await showsLines(0, 0)) return undefined;
    const picture = rows.map((row, y) => `${String(y).padStart(3)} |${row}`).join('\n');
    return `${furthest.message}. Wanted ${JSON.stringify(lines.slice(cursorLine))}, and the cursor is at ${cursor.row}:${cursor.column} in\n${picture}`;
  }
}
