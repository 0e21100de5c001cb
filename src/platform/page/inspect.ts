// Values and styles, much as Node writes them.

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const EFFECTS = { bold: 1, dim: 2, italic: 3, underline: 4, inverse: 7, strikethrough: 9 };

const STYLES = new Map(Object.entries({ ...EFFECTS, gray: 90, bgGray: 100 }));
HUES.forEach((hue, index) => {
  const background = `bg${hue.replace(/^./, (first) => first.toUpperCase())}`;
  STYLES.set(hue, 30 + index).set(`${hue}Bright`, 90 + index);
  STYLES.set(background, 40 + index).set(`${background}Bright`, 100 + index);
});

export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value.slice(0, 40)}'${value.length > 40 ? '...' : ''}`;
  if (Object(value) !== value) return String(value);
  return `[${(value as object).constructor?.name ?? 'Object'}]`;
}

export function styleCode(name: string): number | undefined {
  return STYLES.get(name);
}
