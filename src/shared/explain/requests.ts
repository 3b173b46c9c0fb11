import { z } from 'zod';
import { metricNames } from '../metrics.ts';
import type {
  Coefficients,
  Dependence,
  DrawnTree,
  Importance,
  ModelOutline,
  RowList,
  RowSplit,
} from './answers.ts';

export const groupings = ['source', 'input'] as const;
export const rowOrders = ['worst', 'table'] as const;
export const explainLimits = { repeats: 20, rows: 20_000, depth: 12, listedRows: 100 };

const model = z.int().min(1);
/** Of a stack. Without it, the weightiest member that has what is asked for. */
const member = z.string().optional();

/** They are answered one after another, and during a job too. Rows and trees count from 1. */
export const explainRequests = {
  'explain.outline': z.strictObject({ model }),
  'explain.importance': z.strictObject({
    model,
    /** Without it, the run's. */
    metric: z.enum(metricNames).optional(),
    by: z.enum(groupings).default('source'),
    repeats: z.int().min(2).max(explainLimits.repeats).default(5),
    /** Without it, as many as take a few seconds. */
    rows: z.int().min(2).max(explainLimits.rows).optional(),
  }),
  'explain.dependence': z.strictObject({ model, column: z.string() }),
  'explain.coefficients': z.strictObject({ model, member }),
  'explain.tree': z.strictObject({
    model,
    member,
    tree: z.int().min(1).default(1),
    /** The branch to start from. The root is 0. */
    node: z.int().min(0).default(0),
    depth: z.int().min(1).max(explainLimits.depth).default(3),
  }),
  'explain.rows': z.strictObject({
    model,
    order: z.enum(rowOrders).default('worst'),
    skip: z.int().min(0).default(0),
    count: z.int().min(1).max(explainLimits.listedRows).default(10),
  }),
  'explain.row': z.strictObject({
    model,
    /** In the table after the row steps. A test table's rows follow the main one's. */
    row: z.int().min(1),
    /** Whose probability is split. Without it, the positive of two, or else the likeliest. */
    class: z.string().optional(),
  }),
  /** Cancels those that are under way or waiting. */
  'explain.stop': z.strictObject({}),
};

export interface ExplainResponses {
  'explain.outline': ModelOutline;
  'explain.importance': Importance;
  'explain.dependence': Dependence;
  'explain.coefficients': Coefficients;
  'explain.tree': DrawnTree;
  'explain.rows': RowList;
  'explain.row': RowSplit;
  'explain.stop': null;
}
