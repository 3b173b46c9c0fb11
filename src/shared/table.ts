import type { ImportOptions } from './import-options.ts';
import type { Receipt } from './receipt.ts';
import { quoted } from './wording.ts';

export const columnTypes = ['number', 'text', 'boolean', 'date', 'time'] as const;

/**
 * All but text are held as numbers: a boolean as 0 or 1, a date as milliseconds since 1970 in
 * UTC, a time as milliseconds since midnight.
 */
export type ColumnType = (typeof columnTypes)[number];

/** A cell for display: null when missing, ISO text for dates and times. */
export type Cell = number | string | boolean | null;

/** Bar `i` counts the values from `start + i * width` up to the next bar. */
export interface Histogram {
  start: number;
  width: number;
  counts: number[];
}

export interface ColumnShape {
  name: string;
  type: ColumnType;
}

export interface ColumnSummary extends ColumnShape {
  missing: number;
  /** Of the finite values, as the numbers that hold them. Absent for text and empty columns. */
  min?: number;
  max?: number;
  mean?: number;
  histogram?: Histogram;
  /** For text: its commonest values. With very many distinct ones, the counts are lower bounds. */
  commonest?: { value: string; count: number }[];
}

/** Files that were uploaded, pasted or made up are temporary copies, which never follow their originals. */
export const origins = ['disk', 'upload', 'paste', 'synthetic'] as const;

export type Origin = (typeof origins)[number];

/** How a dataset's files compare with what was imported from them. */
export type SourceState = 'unchanged' | 'changed' | 'gone';

export interface Dataset {
  id: number;
  name: string;
  origin: Origin;
  /** The files and folders that the user named. */
  paths: string[];
  /** The same, with each folder's files in its place. */
  files: string[];
  options: ImportOptions;
  rows: number;
  /** False in a copy that was shared without its data, where `rows` says how many there were. */
  hasRows: boolean;
  columns: ColumnSummary[];
  warnings: string[];
  receipt: Receipt;
}

export function describeLackOfRows({ name }: Dataset): string {
  return (
    `The project was shared without the rows of ${quoted(name)}. Attach them on the Data screen, ` +
    'or with cairn dataset --attach.'
  );
}

/** A rectangle of a dataset, row by row. */
export interface Page {
  firstRow: number;
  firstColumn: number;
  cells: Cell[][];
}

const DAY = 86_400_000;
const LATEST_DATE = 1e8 * DAY;

/** The cell that a held number stands for. */
export function toCell(type: ColumnType, value: number): Cell {
  if (Number.isNaN(value)) return null;
  if (type === 'boolean') return value !== 0;
  if (type !== 'date' && type !== 'time') return value;
  if (Math.abs(value) > LATEST_DATE) return null;
  const iso = new Date(Math.round(value)).toISOString().replace(/(\.000)?Z$/, '');
  const [day, time] = iso.split('T');
  if (type === 'time') return Math.round(value) >= DAY ? '24:00:00' : time;
  return value % DAY === 0 ? day : iso;
}
