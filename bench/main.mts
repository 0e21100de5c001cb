// `npm run bench`. Words choose the works whose names hold them, --only ID,ID chooses subjects, and
// --write puts the figures in docs/.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { chart, type Figures, shown, tables } from './report.mjs';
import { type Id, prepareSubjects, type Subject } from './subjects.mjs';
import { type Work, WORKS } from './works.mjs';

/** A subject that takes longer than this many seconds is not run again. */
const SLOW = 3;
const CHARTED = /ASCII|typed-ahead|1,000,000 history|C-r/;

interface Entry {
  work: Work;
  id: Id;
  run(): number;
  samples: number[];
}

function entriesOf(work: Work, subjects: Subject[]): Entry[] {
  const trial = work.prepare();
  return subjects
    .filter(({ id }) => work.subjects?.includes(id) ?? !['fzf', 'dropin'].includes(id))
    .map((subject) => ({ work, id: subject.id, run: () => trial(subject), samples: [] }));
}

function wantsMore({ work, samples }: Entry): boolean {
  const isFinal = (figure: number) => !Number.isFinite(figure) || (work.unit === 'ms' && figure > SLOW);
  return samples.length < (work.runs ?? 5) && !samples.some(isFinal);
}

/** A run is slower after some programs than after others, so none may always follow the same one. */
function shuffled(entries: Entry[]): Entry[] {
  const rest = [...entries];
  return entries.flatMap(() => rest.splice(Math.floor(Math.random() * rest.length), 1));
}

function median(samples: number[]): number {
  const sorted = samples.toSorted((one, other) => one - other);
  return samples.some(Number.isNaN) ? NaN : (sorted[samples.length >> 1] ?? NaN);
}

/** The work that this one is compared with, or else itself. */
function baseOf(work: Work): Work {
  const other = work.against?.map(({ of }) => of).find((of) => typeof of !== 'string');
  return other ? baseOf(other) : work;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, write: { type: 'boolean' } },
});
const subjects = prepareSubjects().filter(({ id }) => values.only?.split(',').includes(id) ?? true);
const works = WORKS.filter(
  ({ name }) => positionals.length === 0 || positionals.some((word) => name.includes(word)),
);

const figures: Figures = new Map(works.map((work) => [work, new Map()]));
// All that are compared take turns, so that a slow spell of the machine falls on them alike.
for (const base of new Set(works.map(baseOf))) {
  const entries = works.filter((work) => baseOf(work) === base).flatMap((work) => entriesOf(work, subjects));
  for (let round; (round = entries.filter(wantsMore)).length > 0;)
    for (const entry of shuffled(round)) entry.samples.push(entry.run());
  for (const { work, id, samples } of entries) {
    const figure = median(samples);
    figures.get(work)?.set(id, figure);
    if (!['keyline', 'sync', 'dropin'].includes(id)) continue;
    console.error(`${work.name} (${id}): ${shown(figure, work.unit)}`);
    if (!Number.isFinite(figure)) process.exitCode = 1;
  }
}
console.log(tables(figures, subjects));

if (values.write) {
  const page = readFileSync('docs/performance.md', 'utf8');
  writeFileSync(
    'docs/performance.md',
    page.replace(/(?<=<!-- figures -->\n).*(?=<!-- end -->)/s, `${tables(figures, subjects)}\n`),
  );
  writeFileSync(
    'docs/performance.svg',
    chart(
      works.filter(({ name }) => CHARTED.test(name)),
      figures,
      subjects,
    ),
  );
}
