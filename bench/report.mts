// The figures as Markdown tables, and as a chart.
import type { Id, Subject } from './subjects.mjs';
import type { Unit, Work } from './works.mjs';

export type Figures = Map<Work, Map<Id, number>>;

const PER_UNIT: Record<Unit, number> = { ms: 1e3, µs: 1e6, bytes: 1, MB: 1e-6 };

export function shown(figure: number | undefined, unit: Unit): string {
  if (figure === undefined) return '';
  if (!Number.isFinite(figure)) return figure === Infinity ? 'unfinished at 20 s' : 'failed';
  return `${(figure * PER_UNIT[unit]).toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
}

function ratios(work: Work, figures: Figures, subjects: Subject[]): string {
  const each = (work.against ?? []).flatMap(({ of, by = 'keyline' }) => {
    const other = typeof of === 'string' ? figures.get(work)?.get(of) : figures.get(of)?.get(by);
    if (other === undefined) return [];
    const ratio = (figures.get(work)?.get(by) ?? NaN) / other;
    const name = typeof of === 'string' ? subjects.find(({ id }) => id === of)?.name : `"${of.name}"`;
    return `${by === 'sync' ? 'sync ' : ''}${ratio.toFixed(2)}x ${name}`;
  });
  return each.join('; ');
}

function table(works: Work[], figures: Figures, subjects: Subject[]): string {
  const columns = subjects.filter(({ id }) => works.some((work) => figures.get(work)?.has(id)));
  const headings = ['work', ...columns.map(({ name }) => name), 'ratio'];
  const rows = works.map((work) => [
    work.name,
    ...columns.map(({ id }) => shown(figures.get(work)?.get(id), work.unit)),
    ratios(work, figures, subjects),
  ]);
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The works are grouped by who takes part, so that no table is mostly empty. */
export function tables(figures: Figures, subjects: Subject[]): string {
  const kindOf = ({ subjects: ids }: Work) =>
    !ids ? 'all' : ids.length === 1 ? 'alone' : ids.includes('rustyline') ? 'native' : 'some';
  const groups = ['all', 'native', 'some', 'alone'].map((kind) =>
    [...figures.keys()].filter((work) => kindOf(work) === kind),
  );
  return groups
    .filter((works) => works.length > 0)
    .map((works) => table(works, figures, subjects))
    .join('\n\n');
}

/** A panel of bars for each work, on a linear scale of its own. */
export function chart(works: Work[], figures: Figures, subjects: Subject[]): string {
  const [row, left, longest] = [20, 150, 380];
  let y = 0;
  const panels = works.map((work) => {
    const measured = subjects.flatMap((subject) => {
      const figure = figures.get(work)?.get(subject.id);
      return figure === undefined || subject.id === 'sync' ? [] : [{ ...subject, figure }];
    });
    const most = Math.max(...measured.map(({ figure }) => figure).filter(Number.isFinite));
    const title = `<text x="12" y="${(y += 1.6 * row)}" font-weight="bold">${work.name}</text>`;
    const bars = measured.map(({ id, name, figure }) => {
      const width = Math.max(2, Math.round(longest * Math.min(1.05, figure / most || 0)));
      y += row;
      return `<text x="${left - 8}" y="${y}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y - 12}" width="${width}" height="15" fill="${id === 'keyline' ? '#1a7f37' : '#afb8c1'}"/>
<text x="${left + width + 6}" y="${y}">${shown(figure, work.unit)}</text>`;
    });
    return [title, ...bars].join('\n');
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="680" height="${y + row}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`;
}
