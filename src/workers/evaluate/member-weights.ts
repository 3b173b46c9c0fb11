import { outputsOf } from '../../shared/task.ts';
import { combine, type Combiner } from '../model/combiner.ts';
import type { TaskContext } from '../pool/context.ts';

/**
 * How much a stack leans on each member. For a mean, that is its weight. For a learner of numbers,
 * it is the mean slope of the prediction, which for a linear model is its coefficient. For a
 * learner of classes, it is the member's share of how far the probabilities move when one member
 * at a time says the same for every row.
 */
export function weighMembers(
  combiner: Combiner,
  members: Float64Array[],
  classes: number,
  context: TaskContext,
): number[] {
  if ('weights' in combiner) return combiner.weights;
  const predictWith = (member: number, replaced: Float64Array): Float64Array =>
    combine(combiner, members.with(member, replaced), classes, context);

  if (classes === 0) {
    return members.map((values, member) => {
      const centre = meanOf(values);
      const step = meanOf(values.map((value) => Math.abs(value - centre))) / 2 || 1;
      const [lower, higher] = [-step, step].map((shift) =>
        predictWith(
          member,
          values.map((value) => value + shift),
        ),
      );
      return meanOf(higher.map((value, i) => value - lower[i])) / (2 * step);
    });
  }

  const width = outputsOf(classes);
  const usual = combine(combiner, members, classes, context);
  const moves = members.map((values, member) => {
    const means = new Float64Array(width);
    values.forEach((value, i) => (means[i % width] += (value * width) / values.length));
    const without = predictWith(
      member,
      values.map((_, i) => means[i % width]),
    );
    return meanOf(without.map((value, i) => Math.abs(value - usual[i])));
  });
  const total = moves.reduce((sum, move) => sum + move) || 1;
  return moves.map((move) => move / total);
}

function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
