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
  const total = new Float64Array(members[0].length);
  const mean = new Float64Array(total.length);
  const picks = members.map(() => 0);
  let best = { loss: Infinity, weights: members.map(() => 1 / members.length) };
  for (let round = 1; round <= GREEDY_ROUNDS; round++) {
    onRound();
    const losses = members.map((predictions) => {
      for (let i = 0; i < mean.length; i++) mean[i] = (total[i] + predictions[i]) / round;
      return lossOf(scoreFor(goal, actual, mean, metric), metric);
    });
    const loss = Math.min(...losses);
    const pick = losses.indexOf(loss);
    picks[pick]++;
    for (let i = 0; i < total.length; i++) total[i] += members[pick][i];
    if (loss < best.loss) best = { loss, weights: picks.map((count) => count / round) };
  }
  return best.weights;
}

/** The mean of probabilities with the least log loss, by expectation and maximisation. */
export function findMixture(
  { members, actual }: Lesson,
  goal: Goal,
  classWeights: Float64Array | null,
  onRound: () => void,
): number[] {
  const classes = countClasses(goal);
  const ofTruth = members.map((predictions) =>
    actual.map((code, i) =>
      Math.max(LEAST_PROBABILITY, probabilityOf(predictions, i, classes, code)),
    ),
  );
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
