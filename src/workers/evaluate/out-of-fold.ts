import { meanScores, type Scores } from '../../shared/metrics.ts';
import { rowRange } from '../frame/feature.ts';
import { sharedArray, type Frame } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import { gather, heldOutRows, scatter, type Fold } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { outcomeOf, scoredByRepeat, scoreFor, type Outcome } from './assessment.ts';

/** One setting's predictions: for each fold, those of its held-out rows alone, in shared memory. */
export type ByFold = Float64Array[];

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
): Outcome<{ scores: Scores }>[] {
  const width = widthOf(frame.goal);
  const repeats = scoredByRepeat(folds).map((rows) => ({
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
    }));
  });
}

export const outOfFoldTasks = { joinFolds, scoreFolds };
