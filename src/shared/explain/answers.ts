import type { MetricName } from '../metrics.ts';
import type { Cell, ColumnType } from '../table.ts';

/** Sentences on how an answer was reached, and how far it goes. */
interface Noted {
  notes: string[];
}

/** What there is to explain in a model. It needs no rows. */
export interface ModelOutline {
  /** Those that the model uses. `sources` are the imported columns that row steps made it from. */
  inputs: { name: string; type: ColumnType; sources: string[] }[];
  /** A stack's members, or else the model itself with a weight of 1. */
  members: { name: string; learner: string; weight: number; trees: number; isLinear: boolean }[];
  /** Null unless it is a stack: what its weights mean. */
  weighing: string | null;
}

export interface ColumnImportance {
  name: string;
  /** The model's inputs that were shuffled together. */
  inputs: string[];
  /** How much worse the score got, as a mean over the repeats. */
  importance: number;
  /** The standard deviation over the repeats. Null for a column that was only screened. */
  spread: number | null;
  rows: number;
}

export interface Importance extends Noted {
  metric: MetricName;
  /** Of these rows, with nothing shuffled. */
  score: number;
  part: 'test' | 'training';
  rows: number;
  /** The rows of that part. */
  total: number;
  repeats: number;
  /** The most important first, and those that were only screened last. */
  columns: ColumnImportance[];
}

export interface DependencePoint {
  /** What every row was given. */
  value: Cell;
  /** Its place on a number line, with dates and times in milliseconds. Null if it has none. */
  position: number | null;
  /** For each output, the mean prediction. */
  means: number[];
  /** The share of the rows that have this value, or are nearest to it. */
  share: number;
}

export interface Dependence extends Noted {
  column: string;
  type: ColumnType;
  isCategorical: boolean;
  target: string;
  /** The classes whose probabilities are given: of two, the positive one. Null for a number. */
  classes: string[] | null;
  rows: number;
  points: DependencePoint[];
  /** Of a number, a date or a time: the share of the rows from each `from` up to its `to`. */
  histogram: { from: number; to: number; share: number }[];
}

export interface Term {
  /** As it is shown: `age`, `sex = male`, `day (per day)`. */
  name: string;
  column: string;
  category: string | null;
  /** For each output, in the column's own units. */
  coefficients: number[];
  /** For each output. Null where the project has no rows. */
  perDeviation: number[] | null;
}

export interface Coefficients extends Noted {
  member: string;
  /** What each weighted sum gives, such as "log odds of yes". */
  outputs: string[];
  intercepts: number[];
  /** The strongest first. */
  terms: Term[];
}

export interface TreeQuestion {
  column: string;
  /** Such as `age ≤ 6.5`, and its opposite. */
  yes: string;
  no: string;
  /** The answer of a row that has no value. */
  missing: 'yes' | 'no';
}

export interface TreeNode {
  node: number;
  /** The training rows that reached it, counting a bootstrap's repeats. */
  rows: number;
  /** With classes, the probability of `label`. */
  value: number;
  label: string | null;
  /** Null at a leaf. */
  question: TreeQuestion | null;
  /** For yes and for no. Null at a leaf, and where the drawing is cut off. */
  children: [TreeNode, TreeNode] | null;
}

export interface DrawnTree extends Noted {
  member: string;
  tree: number;
  trees: number;
  /** Of the whole tree. */
  depth: number;
  rows: number;
  /** A node's value is a prediction, a probability, or a step that is added to a score. */
  values: 'prediction' | 'probability' | 'step';
  /** The nodes above `root`, each with the answer that leads on. */
  path: { node: number; answer: string }[];
  root: TreeNode;
}

export interface ListedRow {
  row: number;
  actual: Cell;
  predicted: Cell;
  /** That the model gave to the actual class. Null for a number. */
  probability: number | null;
  cells: Cell[];
}

export interface RowList extends Noted {
  total: number;
  columns: string[];
  rows: ListedRow[];
}

/** `base`, the contributions and `rounding` add up to `prediction`. */
export interface RowSplit extends Noted {
  row: number;
  target: string;
  /** The class whose probability is split. Null for a number. */
  class: string | null;
  actual: Cell;
  method: 'treeShap' | 'sums' | 'sampled' | 'mixed';
  base: number;
  /** The largest first. */
  contributions: { column: string; value: Cell; contribution: number }[];
  /** What rounding to a whole number adds. */
  rounding: number;
  prediction: number;
}
