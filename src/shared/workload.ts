import type { Setting, TrainingShape } from './learners/description.ts';
import { describeLearner } from './learners/registry.ts';
import type { Bands } from './search.ts';
import type { Split } from './split.ts';
import { outputsOf } from './task.ts';

/** The training rows of a run. A numeric target has no classes. */
export interface TableShape {
  rows: number;
  features: number;
  classes: number;
}

/** Of one fold's fit; or, without a split, of a final fit. */
export function shapeOfFit(
  table: TableShape,
  split: Split | null,
  bands: Bands | null,
): TrainingShape {
  const heldOut = split ? (split.validation ?? 1 / Math.max(2, split.folds)) : 0;
  const edges = bands?.quantiles.length;
  const outputs =
    edges === undefined
      ? outputsOf(table.classes)
      : bands?.method === 'binary'
        ? edges
        : outputsOf(edges + 1);
  return { rows: table.rows * (1 - heldOut), features: table.features, outputs };
}

/** The same for two settings that can share their binned rows. */
export function binsKeyOf({ maxBins, categories }: Setting): string {
  return `${maxBins} ${categories}`;
}

/** The settings that one run can score together. Those with the same bins follow each other. */
export function groupSettings(learner: string, settings: readonly Setting[]): Setting[][] {
  const { sharedAcross } = describeLearner(learner);
  const byBins = [...Map.groupBy(settings, binsKeyOf).values()].flat();
  const runs = Map.groupBy(byBins, (setting) =>
    JSON.stringify(Object.entries(setting).filter(([name]) => !sharedAcross.includes(name))),
  );
  return [...runs.values()];
}

/** Of a row of bins. Short ones are padded so that none lies across two cache lines. */
export function paddedRowBytes(usedBytes: number): number {
  return [4, 8, 16, 32, 64].find((bytes) => bytes >= usedBytes) ?? (usedBytes + 15) & ~15;
}

/** Of binned rows, which are held both by row and by column. */
export function matrixBytes(rows: number, usedBytes: number): number {
  return rows * (paddedRowBytes(usedBytes) + usedBytes);
}
