import type { Scores } from '../../shared/metrics.ts';
import { sharedArray, type Frame } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import { heldOutRows, scatter, type Fold } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { outcomeOf, outOfFoldScorer, type Outcome } from './assessment.ts';

/** One setting's predictions: for each fold, those of its held-out rows alone, in shared memory. */
export type ByFold = Float64Array[];

interface Folded {
  frame: Frame;
  folds: Fold[];
}

/** Gives each repeat's predictions by row. Each call writes over the arrays of the last. */
function joiner({ frame, folds }: Folded): (byFold: ByFold) => Float64Array[] {
  const width = widthOf(frame.goal);
  const rows = folds.map(heldOutRows);
  const byRow = Array.from({ length: folds.at(-1)!.repeat + 1 }, () =>
    sharedArray(Float64Array, frame.target.length * width),
  );
  return (byFold) => {
    folds.forEach(({ repeat }, at) => scatter(byFold[at], rows[at], byRow[repeat], width));
    return byRow;
  };
}

export const outOfFoldTasks = {
  joinFolds: (order: Folded & { byFold: ByFold }): Float64Array[] => joiner(order)(order.byFold),

  scoreFolds(
    order: Folded & { settings: ByFold[] },
    context: TaskContext,
  ): Outcome<{ scores: Scores }>[] {
    const join = joiner(order);
    const score = outOfFoldScorer(order.frame, order.folds);
    return order.settings.map((byFold, index) => {
      context.report(index / order.settings.length);
      return outcomeOf(() => ({ scores: score(join(byFold)) }));
    });
  },
};
