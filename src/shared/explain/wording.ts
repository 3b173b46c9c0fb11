import { metrics, type MetricName } from '../metrics.ts';
import type { Cell } from '../table.ts';
import { counted } from '../wording.ts';
import type { DrawnTree, RowSplit, TreeNode } from './answers.ts';

/** "Rise in RMSE when shuffled" */
export function nameImportance(metric: MetricName): string {
  const { label, better } = metrics[metric];
  const name = /^[A-Z][a-z]/.test(label) ? label.toLowerCase() : label;
  return `${better === 'lower' ? 'Rise' : 'Fall'} in ${name} when shuffled`;
}

/** So many significant digits, and all the whole ones. */
export function figure(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(digits - 2);
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function signed(value: number, digits = 4): string {
  return value === 0 ? '0' : `${value < 0 ? '−' : '+'}${figure(Math.abs(value), digits)}`;
}

export function describeCell(cell: Cell): string {
  if (cell === null) return '(missing)';
  return typeof cell === 'number' ? figure(cell, 6) : String(cell);
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}

export function describeValue({ values }: DrawnTree, { value, label }: TreeNode): string {
  if (values === 'probability') return `${percent(value)} “${label}”`;
  return values === 'step' ? signed(value, 3) : figure(value);
}

export function describeNode(tree: DrawnTree, node: TreeNode): string {
  return `${counted(Math.round(node.rows), 'row')} · ${describeValue(tree, node)}`;
}

/** What a row's split is of. */
export function nameOutcome({ target, class: label }: Pick<RowSplit, 'target' | 'class'>): string {
  return label === null ? `Predicted ${target}` : `Probability that ${target} is ${label}`;
}
