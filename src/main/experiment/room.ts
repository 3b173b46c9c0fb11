import { totalmem } from 'node:os';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import { MOST_PAGES, PAGE_BYTES } from '../../shared/pool-memory.ts';
import { settingsOf } from '../../shared/search.ts';
import { countFolds } from '../../shared/split.ts';
import type { ColumnSummary, Dataset } from '../../shared/table.ts';
import { counted, formatBytes, formatCount } from '../../shared/wording.ts';
import { matrixBytes } from '../../shared/workload.ts';
import type { UsedColumn } from './roles.ts';

/** The rest is left to the system, and to what the estimate leaves out. */
const USABLE_SHARE = 0.85;
const POOL_BYTES = MOST_PAGES * PAGE_BYTES;

export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/**
 * Refuses a run that cannot fit even with one fit at a time, before any row is loaded. The
 * estimate is on the low side, so that no run is refused which could have been made.
 */
export function checkRoom(
  dataset: Dataset,
  inputs: readonly UsedColumn[],
  experiment: Experiment,
  memory = machineMemory(),
): void {
  const { rows } = dataset;
  const { learners, split, recipe } = experiment;
  const selects =
    experiment.selection ?? recipe.some(({ step, off }) => step === 'selectBest' && !off);
  const features = selects ? 1 : inputs.length;
  const shape = { rows: rows * (1 - split.test), features, outputs: 1 };
  const fits = learners.map((search) => {
    const description = describeLearner(search.learner);
    const needs = settingsOf(search, countFolds(split)).map((each) =>
      description.memory(shape, each),
    );
    const bins = description.input === 'bins' ? matrixBytes(rows, features) : 0;
    return { bins, all: bins + Math.min(...needs) };
  });

  // Besides the inputs: the target, and each search's predictions, final and out of fold.
  const rowBytes =
    inputs.reduce((sum, input) => sum + leastBytesOf(dataset.columns[input.index], input), 0) +
    8 * (1 + learners.length * (countFolds(split) > 0 ? 1 + split.repeats : 1));
  const limits = [
    {
      needed: rows * rowBytes + Math.max(...fits.map(({ all }) => all)),
      most: memory * USABLE_SHARE,
      says: `of memory, and this computer has ${formatBytes(memory)}`,
    },
    {
      needed: Math.max(...fits.map(({ bins }) => bins)),
      most: POOL_BYTES * USABLE_SHARE,
      says: `for the trees' binned rows, which share ${formatBytes(POOL_BYTES)} with the fits`,
    },
  ];
  const [{ needed, most, says }] = limits.sort((a, b) => b.needed / b.most - a.needed / a.most);
  if (needed <= most) return;
  const fitting = Number(((0.7 * rows * most) / needed).toPrecision(1));
  throw new InputError(
    `Training on ${counted(rows, 'row')} of ${counted(inputs.length, 'input')} needs at least ` +
      `${formatBytes(needed)} ${says}. Add a step that samples about ${formatCount(fitting)} rows, ` +
      'leave columns out, or export the table as Parquet and train on a Spark cluster.',
  );
}

/** A frame holds a column in the narrowest type that is exact, and a gap needs a float. */
function leastBytesOf(
  { type, missing, min = 0, max = 0 }: ColumnSummary,
  { isCategorical }: UsedColumn,
): number {
  if (type === 'date') return 8;
  if (missing > 0) return 4;
  if (isCategorical || [min, max].every((end) => end === (end & 255))) return 1;
  return [min, max].every((end) => end === (end << 16) >> 16) ? 2 : 4;
}
