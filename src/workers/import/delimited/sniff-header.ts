import { isUsualMark, looksTyped } from '../cells/spelling.ts';

/** How far down the header is looked for, and how many rows below a row it is compared with. */
const MOST_TITLE_ROWS = 50;
const ROWS_COMPARED = 40;

function isFilled(cell: string | undefined): cell is string {
  return cell !== undefined && cell !== '';
}

/** How many cells a row has, not counting empty ones at its end. */
export function reachOf(row: string[]): number {
  return row.findLastIndex(isFilled) + 1;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The index of the table's first row, below any title or comments. `rows` hold trimmed cells, and
 * none is blank.
 */
export function findTableStart(rows: string[][]): number {
  const usualReach = median(rows.map(reachOf));
  const usualWidth = median(rows.map((row) => row.length));
  const isFull = (row: string[]): boolean => reachOf(row) >= usualReach;
  const isClearHeader = (index: number): boolean => {
    const { asNames, asData } = compareWithBelow(rows, index);
    return isFull(rows[index]) && rows[index].length <= usualWidth && asNames > 0 && asData === 0;
  };

  for (let index = 0; index < rows.length - 1; index++) {
    const row = rows[index];
    const next = rows[index + 1];
    if (row[0].startsWith('#') && (row.length !== usualWidth || reachOf(row) === 1)) {
      if (usualReach > 1 || next[0].startsWith('#')) continue;
    }
    if (index >= MOST_TITLE_ROWS) return 0;
    if (isFull(row) && row.length === usualWidth) return index;

    const isLoneCell = reachOf(row) === 1 && usualReach > 1 && (row.length === 1 || usualReach > 2);
    if (isLoneCell || 2 * row.length <= usualReach) continue;
    if (isClearHeader(index)) return index;
    const below = Math.min(rows.length - 1, MOST_TITLE_ROWS) - index - 1;
    if (!Array.from({ length: below }, (_, step) => index + 1 + step).some(isClearHeader)) {
      return index;
    }
  }
  return Math.max(0, rows.length - 1);
}

/** Of the columns of numbers, dates or booleans: above how many the row has a word, and a value. */
function compareWithBelow(rows: string[][], index: number): { asNames: number; asData: number } {
  const below = rows.slice(index + 1, index + 1 + ROWS_COMPARED);
  let asNames = 0;
  let asData = 0;
  rows[index].slice(0, 200).forEach((cell, column) => {
    if (!isFilled(cell) || isUsualMark(cell)) return;
    const values = below.map((row) => row[column]).filter((v) => isFilled(v) && !isUsualMark(v));
    if (values.filter(looksTyped).length <= 0.7 * values.length) return;
    if (looksTyped(cell)) asData++;
    else asNames++;
  });
  return { asNames, asData };
}

export interface HeaderVerdict {
  isHeader: boolean;
  /** The row could well be the other thing. */
  isDoubtful: boolean;
}

/** Whether the first of `rows` names the columns. */
export function judgeHeader(rows: string[][]): HeaderVerdict {
  const [first, ...below] = rows;
  if (below.length === 0) return { isHeader: !first.every(looksTyped), isDoubtful: false };

  const { asNames, asData } = compareWithBelow(rows, 0);
  if (asNames > 0) return { isHeader: true, isDoubtful: asData > 4 * asNames && !isSeries(first) };
  if (asData > 0) {
    const isHeader = isSeries(first) && !isSeries(below[0]);
    return { isHeader, isDoubtful: true };
  }

  // With only text to go by: a name is not found again among its column's values.
  const recurring = first.filter(
    (cell, column) =>
      isFilled(cell) && below.some((row) => row[column] === cell && row.join() !== first.join()),
  );
  const isHeader = recurring.length <= first.length / 2;
  return { isHeader, isDoubtful: recurring.length > 0 };
}

/** Names such as 2019, 2020, 2021, a run of dates, or the 0, 1, 2 of an unnamed data frame. */
function isSeries(row: string[]): boolean {
  const typed = row.filter(looksTyped);
  const isRising = typed.every((cell, at) => at === 0 || cell > typed[at - 1]);
  const areYears = typed.every((cell) => /^(?:19|20)\d\d(?:-\d\d-\d\d)?$/.test(cell));
  const counts = typed.every((cell, at) => cell === String(at));
  return (typed.length >= 2 && areYears && isRising) || (typed.length >= 3 && counts);
}

/** Whether the row below the header has units where the rows below it have values, as `kg` or `-`. */
export function hasUnitsRow(table: string[][]): boolean {
  if (table.length < 5) return false;
  const filled = table[1].filter(isFilled);
  if (filled.length < 2 || filled.some((cell) => looksTyped(cell) || cell.length > 24))
    return false;
  return filled.every((cell) => /^-+$/.test(cell)) || compareWithBelow(table, 1).asNames >= 2;
}
