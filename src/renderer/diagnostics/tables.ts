import { metricsIn, type Slicing } from '../../shared/diagnostics/results.ts';
import { metrics } from '../../shared/metrics.ts';
import { figuresByClass } from '../compare/confusion.ts';
import type { Confusion } from '../../shared/results.ts';
import type { TableRows } from '../saving/table-cells.ts';

export function scoreRows(models: Slicing['models']): TableRows {
  const names = metricsIn(models);
  return [
    ['Model', 'Part', 'Rows', 'Threshold', ...names.map((name) => metrics[name].label)],
    ...models.map(({ name, part, rows, threshold, scores }) => [
      name,
      part,
      rows,
      threshold,
      ...names.map((metric) => scores[metric]),
    ]),
  ];
}

/** A row for each slice and model, with every metric. */
export function sliceRows({ column, models, slices }: Slicing): TableRows {
  const names = metricsIn(models);
  return [
    [column, 'Model', 'Rows', 'Too few rows', ...names.map((name) => metrics[name].label)],
    ...slices.flatMap(({ label, models: all }) =>
      all.flatMap((own, place) =>
        own
          ? [
              [
                label,
                models[place].name,
                own.rows,
                own.isSmall,
                ...names.map((name) => own.scores[name]),
              ],
            ]
          : [],
      ),
    ),
  ];
}

export function confusionRows(
  models: readonly { name: string; confusion: Confusion }[],
): TableRows {
  return [
    ['Model', 'Actual', 'Predicted', 'Rows'],
    ...models.flatMap(({ name, confusion: { labels, counts } }) =>
      counts.flatMap((row, actual) =>
        row.map((rows, predicted) => [name, labels[actual], labels[predicted], rows]),
      ),
    ),
  ];
}

export function classRows(confusion: Confusion, noun: string): TableRows {
  return [
    [noun, 'Rows', 'TP', 'FP', 'TN', 'FN', 'Precision', 'Recall'],
    ...figuresByClass(confusion).map(({ label, rows, tp, fp, tn, fn, precision, recall }) => {
      return [label, rows, tp, fp, tn, fn, precision, recall];
    }),
  ];
}
