import { lossOf, type MetricName } from '../../shared/metrics.ts';
import { countClasses, probabilityOf, type Goal } from '../frame/goal.ts';
import { scoreFor } from './assessment.ts';
import { LEAST_PROBABILITY } from './class-metrics.ts';

/** Members' predictions of some rows, and the truth, paired by position. */
export interface Lesson {
  members: Float64Array[];
  actual: Float64Array;
}

const GREEDY_ROUNDS = 32;
const MIXTURE_ROUNDS = 500;
const MIXTURE_TOLERANCE = 1e-6;

/**
 * Caruana's ensemble selection: each round adds to a mean the member that helps it most, whether
 * or not it is there already. The best mean of any round is kept.
 */
export function chooseGreedily(
  { members, actual }: Lesson,
  goal: Goal,
  metric: MetricName,
  onRound: () => void,
): number[] {
  const { terms, lossAt } = objectiveOf({ members, actual }, goal, metric);
  const total = new Float64Array(terms[0].length);
  const picks = members.map(() => 0);
  let best = { loss: Infinity, weights: members.map(() => 1 / members.length) };
  for (let round = 1; round <= GREEDY_ROUNDS; round++) {
    onRound();
    const losses = terms.map((added) => lossAt(total, added, round));
    const loss = Math.min(...losses);
    const pick = losses.indexOf(loss);
    picks[pick]++;
    for (let i = 0; i < total.length; i++) total[i] += terms[pick][i];
    if (loss < best.loss) best = { loss, weights: picks.map((count) => count / round) };
  }
  return best.weights;
}

/** What is summed of each member, and the loss of the mean of `count` of them: a total and one more. */
interface Objective {
  terms: Float64Array[];
  lossAt: (total: Float64Array, added: Float64Array, count: number) => number;
}

/** The two usual metrics have loops of their own, since a choice scores hundreds of means. */
function objectiveOf(lesson: Lesson, goal: Goal, metric: MetricName): Objective {
  const { members, actual } = lesson;
  if (metric === 'logloss') return { terms: chancesOfTruth(lesson, goal), lossAt: surpriseOf };
  if (metric === 'rmse' || metric === 'mse' || metric === 'r2') {
    const errors = members.map((predictions) => predictions.map((value, i) => value - actual[i]));
    return { terms: errors, lossAt: squaresOf };
  }
  const mean = new Float64Array(members[0].length);
  return {
    terms: members,
    lossAt(total, added, count) {
      for (let i = 0; i < mean.length; i++) mean[i] = (total[i] + added[i]) / count;
      return lossOf(scoreFor(goal, actual, mean, metric), metric);
    },
  };
}

function squaresOf(total: Float64Array, added: Float64Array, count: number): number {
  let sum = 0;
  for (let i = 0; i < total.length; i++) sum += (total[i] + added[i]) * (total[i] + added[i]);
  return sum / count / count;
}

/** Sixteen chances are multiplied for each logarithm. None is so small that they could underflow. */
function surpriseOf(total: Float64Array, added: Float64Array, count: number): number {
  let sum = total.length * Math.log(count);
  for (let first = 0; first < total.length; first += 16) {
    const end = Math.min(total.length, first + 16);
    let product = 1;
    for (let i = first; i < end; i++) product *= total[i] + added[i];
    sum -= Math.log(product);
  }
  return sum;
}

function chancesOfTruth({ members, actual }: Lesson, goal: Goal): Float64Array[] {
  const classes = countClasses(goal);
  return members.map((predictions) =>
    actual.map((code, i) =>
      Math.max(LEAST_PROBABILITY, probabilityOf(predictions, i, classes, code)),
    ),
  );
}

/** The mean of probabilities with the least log loss, by expectation and maximisation. */
export function findMixture(
  { members, actual }: Lesson,
  goal: Goal,
  classWeights: Float64Array | null,
  onRound: () => void,
): number[] {
  const ofTruth = chancesOfTruth({ members, actual }, goal);
  const shares = new Float64Array(actual.length);
  let weights = members.map(() => 1 / members.length);
  for (let round = 0, change = 1; round < MIXTURE_ROUNDS && change > MIXTURE_TOLERANCE; round++) {
    onRound();
    shares.fill(0);
    ofTruth.forEach((chances, member) => {
      for (let i = 0, weight = weights[member]; i < shares.length; i++)
        shares[i] += weight * chances[i];
    });
    for (let i = 0; i < shares.length; i++)
      shares[i] = (classWeights?.[actual[i]] ?? 1) / shares[i];
    const credits = ofTruth.map((chances, member) => {
      let credit = 0;
      for (let i = 0; i < shares.length; i++) credit += chances[i] * shares[i];
      return credit * weights[member];
    });
    const all = credits.reduce((sum, credit) => sum + credit);
    change = Math.max(...credits.map((credit, member) => Math.abs(credit / all - weights[member])));
    weights = credits.map((credit) => credit / all);
  }
  return weights;
}
