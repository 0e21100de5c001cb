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

/** Subjects take turns, so that a slow spell of the machine falls on all alike. */
function measure(work: Work, subjects: Subject[]): Map<Id, number> {
  const trial = work.prepare();
  const samples = new Map(subjects.map((subject) => [subject, [] as number[]]));
  for (let run = 0; run < (work.runs ?? 5); run++) {
    for (const [subject, figures] of samples) {
      const hasSettled = figures.some(
        (figure) => !Number.isFinite(figure) || (work.unit === 'ms' && figure > SLOW),
      );
      if (!hasSettled) figures.push(trial(subject));
    }
  }
  const median = (figures: number[]) =>
    figures.some(Number.isNaN)
      ? NaN
      : (figures.toSorted((one, other) => one - other)[figures.length >> 1] ?? NaN);
  return new Map([...samples].map(([{ id }, figures]) => [id, median(figures)]));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, write: { type: 'boolean' } },
});
const subjects = prepareSubjects().filter(({ id }) => values.only?.split(',').includes(id) ?? true);
const works = WORKS.filter(
  ({ name }) => positionals.length === 0 || positionals.some((word) => name.includes(word)),
);

const figures: Figures = new Map();
for (const work of works) {
  const measured = measure(
    work,
    subjects.filter(({ id }) => work.subjects?.includes(id) ?? !['fzf', 'dropin'].includes(id)),
  );
  figures.set(work, measured);
  console.error(`${work.name}: ${shown(measured.get('keyline'), work.unit)}`);
  if (!(['keyline', 'sync'] as const).every((id) => Number.isFinite(measured.get(id) ?? 0)))
    process.exitCode = 1;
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
