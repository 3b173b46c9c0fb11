import { z } from 'zod';
import type { Bins, Period } from './explore-groups.ts';
import { periods } from './explore-groups.ts';
import type { ColumnShape, ColumnSummary } from './table.ts';

export const stages = ['raw', 'prepared'] as const;
export const pairCharts = ['density', 'boxes', 'means', 'counts'] as const;
export const MOST_HEAT_MAP_COLUMNS = 60;
export const MAP_CELLS = { least: 8, usual: 64, most: 128 };

export type TableStage = (typeof stages)[number];
export type PairChart = (typeof pairCharts)[number];

/** The axes take in only the middle 99% of each column's values. */
const trim = z.boolean().default(false);

/** A question about a table. What it leaves out is chosen from the columns' types and values. */
export const viewSchema = z.discriminatedUnion('view', [
  z.strictObject({ view: z.literal('target'), target: z.string() }),
  z.strictObject({ view: z.literal('ranking'), target: z.string() }),
  z.strictObject({
    view: z.literal('heatmap'),
    target: z.string().optional(),
    columns: z.array(z.string()).optional(),
  }),
  z.strictObject({
    view: z.literal('pair'),
    x: z.string(),
    y: z.string(),
    chart: z.enum(pairCharts).optional(),
    by: z.enum([...periods, 'value']).optional(),
    trim,
  }),
  z.strictObject({ view: z.literal('missing') }),
  z.strictObject({
    view: z.literal('map'),
    latitude: z.string(),
    longitude: z.string(),
    target: z.string().optional(),
    cells: z.int().min(MAP_CELLS.least).max(MAP_CELLS.most).default(MAP_CELLS.usual),
    trim,
  }),
]);

export type View = z.output<typeof viewSchema>;
export type ViewInput = z.input<typeof viewSchema>;
export type ViewName = View['view'];
export type ViewOf<Name extends ViewName> = Extract<View, { view: Name }>;

export interface ExploredTable {
  rows: number;
  columns: ColumnSummary[];
}

interface Remarks {
  /** What was left out or estimated, as sentences. */
  notes: string[];
}

export interface Shape {
  scale: 'raw' | 'log' | 'root';
  /** Of `x`. Zeros and negatives change the formula, so that no row is lost. */
  formula: string;
  bins: Bins;
  counts: number[];
  mean: number;
  deviation: number | null;
  /** Adjusted for the number of rows, as pandas, Excel and SAS give it. */
  skewness: number | null;
}

export interface TargetAnswer extends Remarks {
  view: 'target';
  target: string;
  rows: number;
  zeros: number;
  negatives: number;
  shapes: Shape[];
}

/** Over the rows in which both columns have a finite value. Null if either does not vary there. */
export interface Correlation {
  rows: number;
  pearson: number | null;
  spearman: number | null;
}

export interface RankingAnswer extends Remarks {
  view: 'ranking';
  target: string;
  /** The strongest Pearson correlation first. */
  features: (Correlation & { name: string })[];
  /** Null when all is exact. Otherwise the rows from which Spearman's is estimated. */
  sampledRows: number | null;
}

export interface HeatMapAnswer extends Remarks {
  view: 'heatmap';
  /** Those that go together are neighbours. */
  columns: string[];
  pearson: (number | null)[][];
  rows: number[][];
}

/** A column's values, divided into groups. */
export interface Axis extends ColumnShape {
  labels: string[];
  /** Null for single values or categories. */
  bins: Bins | null;
  period: Period | null;
}

/** The whiskers end at the last values within 1.5 times the box's length of it. */
export interface Box {
  low: number;
  q1: number;
  median: number;
  q3: number;
  high: number;
}

export interface GroupFigures {
  rows: number;
  mean: number;
  deviation: number | null;
  min: number;
  max: number;
}

interface PairBasics extends Remarks {
  view: 'pair';
  /** The charts that these two columns allow. */
  charts: PairChart[];
  x: Axis;
  /** Those that are drawn. */
  rows: number;
  /** Null if either column is text. */
  correlation: Correlation | null;
  /** Null when all is exact. Otherwise the rows from which quartiles and Spearman's are estimated. */
  sampledRows: number | null;
}

export interface GridPair extends PairBasics {
  chart: 'density' | 'counts';
  y: Axis;
  /** By the group of `x`, then of `y`. */
  counts: number[][];
}

export interface GroupedPair extends PairBasics {
  chart: 'boxes' | 'means';
  y: ColumnShape;
  /** One for each label of `x`, or null where there are no rows. */
  groups: ((GroupFigures & { box: Box | null }) | null)[];
}

export type PairAnswer = GridPair | GroupedPair;

export interface MissingAnswer extends Remarks {
  view: 'missing';
  rows: number;
  /** Those that lack a value, the emptiest first. */
  columns: (ColumnShape & { missing: number })[];
}

export interface MapAnswer extends Remarks {
  view: 'map';
  target: string | null;
  /** In degrees. A cell is as wide as it is tall on the ground, at the middle latitude. */
  latitude: Bins;
  longitude: Bins;
  rows: number;
  /** Those that have rows, counted from the south-west. */
  cells: { east: number; north: number; rows: number; mean: number | null }[];
}

export type Answer =
  TargetAnswer | RankingAnswer | HeatMapAnswer | PairAnswer | MissingAnswer | MapAnswer;

export type AnswerTo<Name extends ViewName> = Extract<Answer, { view: Name }>;
