import { USUAL_BUDGET } from '../../shared/autopilot.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { gbt } from '../../shared/learners/gbt.ts';
import { resolveSearch } from '../../shared/search.ts';
import { countFolds, type Split } from '../../shared/split.ts';
import { settingOf } from '../../shared/stack.ts';
import type { ColumnSummary, Dataset } from '../../shared/table.ts';
import { MOST_CLASSES, outputsOf } from '../../shared/task.ts';
import { listed, quoted } from '../../shared/wording.ts';
import { baseline } from './portfolio.ts';

/** An experiment as Autopilot has changed it, and what it has to say of that. */
export interface Choice {
  experiment: Experiment;
  decisions: string[];
}

/** A fit of middling cost, by which a budget is measured. */
const YARDSTICK = settingOf('gbt', { maxIter: 300, numLeaves: 31, maxBins: 255 });
/** So many folds, where the budget pays for at least so many such fits. */
const FOLDS_BY_FITS = [
  { folds: 8, fits: 250 },
  { folds: 5, fits: 60 },
  { folds: 3, fits: 30 },
];
/** Fewer training rows than these always get folds, as one share of them would say too little. */
const FEW_ROWS = 20_000;
const ENOUGH_VALIDATION_ROWS = 200_000;
const LEAST_ROWS_TO_TELL_LABELS = 50;

/** Chooses the inputs and the validation for the table after its row steps. */
export function setUp(given: Experiment, dataset: Dataset, threads: number): Choice {
  const { autopilot, budget = USUAL_BUDGET, selection, ...rest } = given;
  const inputs = dataset.columns.filter(
    ({ name }) => name !== given.target && !given.ignore.includes(name),
  );
  // A step may name such a column, and would then be broken.
  const isNamed = (name: string): boolean =>
    JSON.stringify(given.recipe).includes(JSON.stringify(name));
  const unique = inputs.filter(
    (column) => isAllDifferent(column, dataset) && !isNamed(column.name),
  );
  const left = unique.length < inputs.length ? unique.map(({ name }) => name) : [];

  const isOpen = autopilot?.validation !== 'given' || countFolds(given.split) === 0;
  const split = isOpen
    ? chooseValidation(given, dataset, inputs.length - left.length, budget * threads)
    : given.split;
  const learners = [resolveSearch(baseline, countFolds(split))];
  return {
    experiment: { ...rest, ignore: [...given.ignore, ...left], split, learners, stack: [] },
    decisions:
      left.length > 0
        ? [`Left out ${listed(left.map(quoted))}, as no two rows have the same text there.`]
        : [],
  };
}

function isAllDifferent({ type, missing, commonest }: ColumnSummary, { rows }: Dataset): boolean {
  const isExact = rows - missing >= LEAST_ROWS_TO_TELL_LABELS && rows <= FEW_ROWS;
  return type === 'text' && isExact && missing === 0 && commonest?.at(0)?.count === 1;
}

function chooseValidation(
  { split: { validation, ...split }, target }: Experiment,
  dataset: Dataset,
  features: number,
  threadSeconds: number,
): Split {
  const rows = dataset.rows * (split.testData === undefined ? 1 - split.test : 1);
  const labels = dataset.columns.find(({ name }) => name === target)?.commonest?.length ?? 0;
  const shape = { rows, features, outputs: outputsOf(Math.min(labels, MOST_CLASSES)) };
  const affordable = (threadSeconds * 1e9) / gbt.work(shape, YARDSTICK);
  const { folds } = FOLDS_BY_FITS.find(({ fits }) => affordable >= fits) ?? {};
  if (folds === undefined && rows > FEW_ROWS) {
    const share = Math.max(0.01, Math.min(0.1, ENOUGH_VALIDATION_ROWS / rows));
    return { ...split, folds: 5, repeats: 1, validation: Number(share.toPrecision(1)) };
  }
  // Groups and times may be few, and each fold needs its own.
  const most = split.column === undefined ? Math.floor(rows / 4) : 5;
  return { ...split, folds: Math.max(2, Math.min(folds ?? 3, most)), repeats: 1 };
}
