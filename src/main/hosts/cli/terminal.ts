/** Control characters, and those that reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const WIDEST_CELL = 60;

function hexadecimal(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}

/** A table's text must not be able to move the cursor or give the terminal orders. */
export function visible(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character <= '\xff' ? `\\x${hexadecimal(character, 2)}` : `\\u${hexadecimal(character, 4)}`,
  );
}

/** A result, on stdout. */
export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${visible(line)}\n`).join(''));
}

/** A message, on stderr. */
export function tell(...lines: string[]): void {
  process.stderr.write(lines.map((line) => `${visible(line)}\n`).join(''));
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`Warning: ${warning}`);
}

/** JSON would write an infinity as null, which means missing here, so it goes as text. */
export function printJson(value: unknown): void {
  const text = JSON.stringify(value, (_key, item: unknown) =>
    item === Infinity || item === -Infinity ? String(item) : item,
  );
  print(text.replace(UNPRINTABLE, (character) => `\\u${hexadecimal(character, 4)}`));
}

/** Six significant digits, and all the whole ones. */
export function formatNumber(value: number): string {
  const isLarge = Math.abs(value) >= 1e5 && Math.abs(value) < 1e15;
  return String(isLarge ? Math.round(value) : Number(value.toPrecision(6)));
}

export interface TableColumn {
  heading: string;
  align: 'left' | 'right';
}

/** The last column is never shortened, since nothing has to line up after it. */
export function formatTable(columns: TableColumn[], rows: string[][]): string[] {
  const lines = [columns.map(({ heading }) => heading), ...rows].map((cells) =>
    cells.map((cell, index) => shorten(visible(cell), index === cells.length - 1)),
  );
  const widths = columns.map((_, index) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[index].length), 0),
  );
  const pad = (cell: string, index: number): string =>
    columns[index].align === 'left' ? cell.padEnd(widths[index]) : cell.padStart(widths[index]);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd());
}

function shorten(cell: string, isLast: boolean): string {
  if (isLast || cell.length <= WIDEST_CELL) return cell;
  return `${cell.slice(0, WIDEST_CELL - 1).toWellFormed()}…`;
}
