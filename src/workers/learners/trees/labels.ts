import { gather } from '../../frame/parts.ts';
import { sampleRows } from '../../frame/random.ts';
import type { Training } from '../learner.ts';

/** Centring on a value that occurs keeps whole-numbered targets whole, and so their sums exact. */
export function typicalValue({ target, rows, seed }: Training<unknown>): number {
  const some = gather(target, sampleRows(rows, 255, seed)).sort();
  return some[some.length >> 1];
}

/** A weight for each class; none for a numeric target. */
export function weightsOfClasses({ classes = 0, classWeights }: Training<unknown>): Float64Array {
  return classWeights ?? new Float64Array(classes).fill(1);
}

/** Each class's share of the rows' weight. */
export function shareClasses(training: Training<unknown>): number[] {
  const { target, rows } = training;
  const weights = weightsOfClasses(training);
  const counts = new Uint32Array(weights.length);
  for (let i = 0; i < rows.length; i++) counts[target[rows[i]]]++;
  const masses = [...weights].map((weight, code) => weight * counts[code]);
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  return masses.map((mass) => (total > 0 ? mass / total : 1 / masses.length));
}
