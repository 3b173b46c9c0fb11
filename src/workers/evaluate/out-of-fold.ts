import { meanScores, type Scores } from '../../shared/metrics.ts';
import { rowRange } from '../frame/feature.ts';
import { sharedArray, type Frame } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import { gather, heldOutRows, scatter, validatedRows, type Fold } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { outcomeOf, scoredByRepeat, scoreFor, type Outcome } from './assessment.ts';
import { trialRows } from './held-out.ts';

/** One setting's predictions: for each fold, those of its held-out rows alone, in shared memory. */
export type ByFold = Float64Array[];

export interface Scored {
  scores: Scores;
  /** The first repeat's predictions of the `trialRows`. */
  sample: Float32Array;
}

interface Folded {
  frame: Frame;
  folds: Fold[];
}

/** Gives each repeat's predictions by row. */
function joinFolds({ frame, folds, byFold }: Folded & { byFold: ByFold }): Float64Array[] {
  const width = widthOf(frame.goal);
  const byRow: Float64Array[] = [];
  folds.forEach((fold, at) => {
    byRow[fold.repeat] ??= sharedArray(Float64Array, frame.target.length * width);
    scatter(byFold[at], heldOutRows(fold), byRow[fold.repeat], width);
  });
  return byRow;
}

function scoreFolds(
  { frame, folds, settings }: Folded & { settings: ByFold[] },
  context: TaskContext,
): Outcome<Scored>[] {
  const width = widthOf(frame.goal);
  const scoredRows = scoredByRepeat(folds);
  const sampled = placesOf(trialRows(validatedRows(folds, 0), width), scoredRows[0]);
  const repeats = scoredRows.map((rows) => ({
    actual: gather(frame.target, rows),
    predicted: new Float64Array(rows.length * width),
  }));
  const scoredPlaces = folds.map((fold) => {
    const { unscored } = fold;
    if (!unscored) return null;
    const rows = heldOutRows(fold);
    return rowRange(0, rows.length).filter((place) => unscored[rows[place]] === 0);
  });

  return settings.map((byFold, index) => {
    context.report(index / settings.length);
    const filled = repeats.map(() => 0);
    folds.forEach(({ repeat }, at) => {
      const places = scoredPlaces[at];
      const scored = places ? gather(byFold[at], places, width) : byFold[at];
      repeats[repeat].predicted.set(scored, filled[repeat]);
      filled[repeat] += scored.length;
    });
    return outcomeOf(() => ({
      scores: meanScores(
        repeats.map(({ actual, predicted }) => scoreFor(frame.goal, actual, predicted)),
      ),
      sample: Float32Array.from(gather(repeats[0].predicted, sampled, width)),
    }));
  });
}

/** Where each of some ascending rows is in a list that ascends in stretches. */
function placesOf(wanted: Uint32Array, list: Uint32Array): Uint32Array {
  const places = new Uint32Array(wanted.length);
  for (let place = 0, next = 0; place < list.length; place++) {
    if (place > 0 && list[place] < list[place - 1]) next = 0;
    while (next < wanted.length && wanted[next] < list[place]) next++;
    if (next < wanted.length && wanted[next] === list[place]) places[next] = place;
  }
  return places;
}

/** The lengths that a `ByFold` has. */
function measureFolds({ frame, folds }: Folded): number[] {
  return folds.map((fold) => heldOutRows(fold).length * widthOf(frame.goal));
}

export const outOfFoldTasks = { joinFolds, measureFolds, scoreFolds };
