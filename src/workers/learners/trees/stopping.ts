import { mix, seedFor, uniform } from '../../../shared/random.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { gather } from '../../frame/parts.ts';
import type { Training } from '../learner.ts';
import { weightsOfClasses } from './labels.ts';
import type { BoostingSetting, LossName } from './losses.ts';
import type { Tree } from './tree.ts';
import type { Walker } from './walker.ts';

/** Fewer rows than this would stop a run by chance, so all the rows are learned from instead. */
const LEAST_WATCHED_ROWS = 10;

/**
 * Sets aside a share of the training rows, and of each class's: one from every so many, at random.
 * A class's first row is always learned from. Null if that leaves too few to judge by.
 */
export function setAside(
  { target, rows, seed, classes = 0 }: Training<unknown>,
  share: number,
): { learned: Uint32Array; watched: Uint32Array } | null {
  const seen = new Uint32Array(Math.max(1, classes));
  const learned = new Uint32Array(rows.length);
  const watched = new Uint32Array(rows.length);
  const stream = seedFor('stopping', seed);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const code = classes > 0 ? target[rows[i]] : 0;
    const place = seen[code]++ - 1;
    const stretch = Math.floor(place * share);
    const first = Math.ceil(stretch / share);
    const length = Math.ceil((stretch + 1) / share) - first;
    const chosen = first + Math.floor(uniform(mix(stream, code), stretch) * length);
    if (place >= 0 && place === chosen) watched[count++] = rows[i];
    else learned[i - count] = rows[i];
  }
  if (count < LEAST_WATCHED_ROWS) return null;
  return { learned: learned.subarray(0, rows.length - count), watched: watched.slice(0, count) };
}

/** Follows the loss on rows that no tree learns from, and says when to stop. */
export class Watch {
  /** After each round so far, the number of rounds that was best until then. */
  readonly bestRounds: number[] = [];
  readonly #walker: Walker;
  readonly #setting: BoostingSetting;
  readonly #labels: Float64Array;
  readonly #classWeights: Float64Array;
  readonly #lossAt: (position: number) => number;
  #least = Infinity;

  /** The walker has the watched rows, at their first scores. `delta` is Huber's. */
  constructor(
    walker: Walker,
    training: Training<BinMatrix>,
    setting: BoostingSetting,
    { loss, delta }: { loss: LossName; delta: number },
  ) {
    this.#walker = walker;
    this.#setting = setting;
    this.#labels = gather(training.target, walker.rows);
    this.#classWeights = weightsOfClasses(training);
    this.#lossAt = measureOf(loss, this.#labels, walker.sums, delta);
  }

  /** Takes a round's trees. True if there should be no more. */
  isDoneAfter(trees: Tree[]): boolean {
    const { compat, patience, validationTol } = this.#setting;
    this.#walker.add(trees);
    const rounds = this.bestRounds.length + 1;
    const best = this.bestRounds.at(-1) ?? 1;
    // MLlib's logistic loss is twice the log loss, and its tolerance has a floor that notices.
    const loss = this.#meanLoss() * (compat === 'mllib' && this.#classWeights.length > 0 ? 2 : 1);
    const isBetter =
      compat === 'mllib'
        ? this.#least - loss >= validationTol * Math.max(loss, 0.01)
        : loss < this.#least;
    if (isBetter) this.#least = loss;
    this.bestRounds.push(isBetter ? rounds : best);
    return !isBetter && (compat === 'mllib' || rounds - best >= patience);
  }

  #meanLoss(): number {
    const labels = this.#labels;
    const classWeights = this.#classWeights;
    let sum = 0;
    let mass = 0;
    for (let i = 0; i < labels.length; i++) {
      const weight = classWeights.length > 0 ? classWeights[labels[i]] : 1;
      sum += weight * this.#lossAt(i);
      mass += weight;
    }
    return sum / mass;
  }
}

function measureOf(
  loss: LossName,
  labels: Float64Array,
  scores: Float64Array,
  delta: number,
): (position: number) => number {
  switch (loss) {
    case 'squared':
      return (i) => (labels[i] - scores[i]) ** 2;
    case 'absolute':
      return (i) => Math.abs(labels[i] - scores[i]);
    case 'huber':
      return (i) => {
        const size = Math.abs(labels[i] - scores[i]);
        return size <= delta ? (size * size) / 2 : delta * (size - delta / 2);
      };
    case 'poisson':
      return (i) => Math.exp(scores[i]) - labels[i] * scores[i];
    case 'logistic':
      return (i) => {
        const against = (1 - 2 * labels[i]) * scores[i];
        return Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against)));
      };
    case 'softmax':
      return (i) => {
        const own = scores[labels[i] * labels.length + i];
        let sum = 0;
        for (let at = i; at < scores.length; at += labels.length) sum += Math.exp(scores[at] - own);
        return Math.log(sum);
      };
  }
}
