import { mix, seedFor } from '../../../shared/random.ts';
import type { Limits, Solution } from '../convex/elastic-net.ts';
import type { Loss } from '../convex/loss.ts';
import type { Newton } from '../convex/newton.ts';
import { followPath } from '../convex/path.ts';
import { penaltyOn, sampleCorrection } from '../convex/penalty.ts';
import { calibrate, type Sigmoid } from './calibration.ts';
import { minimiseHinge } from './hinge.ts';

export interface MachineSetting extends Limits {
  regParam: number;
  standardization: boolean;
}

export interface MachineOrder {
  /** Its target says which rows are of the class. */
  loss: Loss;
  newton: Newton;
  settings: readonly MachineSetting[];
  seed: number;
}

const FOLDS = 3;
/** With so many rows of the rarer side for each weight, a row's own margin is as good as new. */
const AMPLE_ROWS_PER_WEIGHT = 10;
const LEAST_ROWS_PER_FOLD = 2;
/** Margins that only place a sigmoid need not be exact. */
const FOLD_TOLERANCE = 1e-4;

/**
 * One class against the rest, for each setting. Where the rows are few for the weights, their own
 * margins flatter the machine, so it is calibrated on those of machines that were fitted without them.
 */
export function fitMachines(
  { loss, newton, settings, seed }: MachineOrder,
  report: (fraction: number) => void,
): (Solution & Sigmoid)[] {
  const { design, target } = loss;
  const { rows, columns } = design;
  const correction = sampleCorrection(design);
  const positives = target.reduce((count, label) => count + Number(label > 0), 0);
  const rarer = Math.min(positives, rows - positives);
  const isCrossFitted =
    rarer >= FOLDS * LEAST_ROWS_PER_FOLD && rarer < AMPLE_ROWS_PER_WEIGHT * (columns.length + 1);
  const folds = isCrossFitted ? dealFolds(target.subarray(0, rows), seed) : null;

  const solve = (setting: MachineSetting, last: Solution | null): Solution & Sigmoid => {
    const penalty = penaltyOn(design, 1, {
      lasso: 0,
      ridge: setting.regParam,
      correction: setting.standardization ? correction : null,
    });
    const solution = minimiseHinge(loss, newton, penalty, last?.point ?? null, setting);
    const margins = loss.scores.slice(0, rows);
    if (folds) {
      const limits = { ...setting, tol: Math.max(setting.tol, FOLD_TOLERANCE) };
      crossFit(loss, folds, margins, () => minimiseHinge(loss, newton, penalty, null, limits));
    }
    return { ...solution, ...calibrate(margins, target, design.shares) };
  };
  return followPath(settings, solve, report);
}

/** Each side's rows are dealt in turn, in rounds that begin at a random fold. */
function dealFolds(labels: Float64Array, seed: number): Uint8Array {
  const dealt = [0, 0];
  const stream = seedFor('folds', seed);
  return new Uint8Array(labels.length).map((_, row) => {
    const side = Number(labels[row] > 0);
    const turn = dealt[side]++;
    return (turn + mix(stream + side, Math.floor(turn / FOLDS))) % FOLDS;
  });
}

/** Runs `fit` with each fold's shares at zero, and keeps that fold's margins. */
function crossFit(loss: Loss, folds: Uint8Array, margins: Float64Array, fit: () => void): void {
  const { shares } = loss.design;
  const [allShares, multipliers] = [shares.slice(), loss.multipliers.slice()];
  for (let fold = 0; fold < FOLDS; fold++) {
    const kept = folds.reduce((sum, own, i) => (own === fold ? sum : sum + allShares[i]), 0);
    folds.forEach((own, i) => (shares[i] = own === fold ? 0 : allShares[i] / kept));
    fit();
    folds.forEach((own, i) => {
      if (own === fold) margins[i] = loss.scores[i];
    });
  }
  shares.set(allShares);
  loss.multipliers.set(multipliers);
}
