/** A score's probability is the logistic function of `slope · score + offset`. */
export interface Sigmoid {
  slope: number;
  offset: number;
}

/** Keeps the solver's rounding from being read as a signal, where all scores are much the same. */
const RIDGE = 1e-6;
const MOST_STEPS = 100;

/**
 * Platt's scaling: the most likely sigmoid, where each side's label is softened as if it had one
 * more row of either kind. Labels are −1 or 1. The slope is never negative, so the order of the
 * scores is never turned round.
 */
export function calibrate(
  scores: Float64Array,
  labels: Float64Array,
  shares: Float64Array,
): Sigmoid {
  const rows = scores.length;
  let positives = 0;
  for (let i = 0; i < rows; i++) positives += (labels[i] + 1) / 2;
  const [low, high] = [1 / (rows - positives + 2), (positives + 1) / (positives + 2)];
  const [middle, reach] = [(high + low) / 2, (high - low) / 2];
  let prior = 0;
  let centre = 0;
  for (let i = 0; i < rows; i++) {
    prior += shares[i] * (middle + reach * labels[i]);
    centre += shares[i] * scores[i];
  }

  /** The loss, and Newton's step, for a sigmoid of the centred scores. */
  const assess = ({ slope, offset }: Sigmoid): { loss: number; gain: number; step: Sigmoid } => {
    let [loss, bySlope, byOffset] = [(RIDGE * slope * slope) / 2, RIDGE * slope, 0];
    let [squares, sum, weight] = [RIDGE, 0, 1e-12];
    for (let i = 0; i < rows; i++) {
      const score = scores[i] - centre;
      const logit = slope * score + offset;
      const wanted = middle + reach * labels[i];
      const odds = Math.exp(Math.min(700, logit));
      const probability = odds / (1 + odds);
      const error = shares[i] * (probability - wanted);
      const curvature = (shares[i] * probability) / (1 + odds);
      loss += shares[i] * ((logit > 700 ? logit : Math.log(1 + odds)) - wanted * logit);
      bySlope += error * score;
      byOffset += error;
      squares += curvature * score * score;
      sum += curvature * score;
      weight += curvature;
    }
    const determinant = squares * weight - sum * sum;
    const step = {
      slope: (sum * byOffset - weight * bySlope) / determinant,
      offset: (sum * bySlope - squares * byOffset) / determinant,
    };
    return { loss, gain: -(step.slope * bySlope + step.offset * byOffset), step };
  };

  const flat = { slope: 0, offset: Math.log(prior / (1 - prior)) };
  let sigmoid = flat;
  let here = assess(sigmoid);
  for (let steps = 0, length = 1; steps < MOST_STEPS && here.gain > 1e-10 * here.loss; steps++) {
    const next = {
      slope: sigmoid.slope + length * here.step.slope,
      offset: sigmoid.offset + length * here.step.offset,
    };
    const there = assess(next);
    if (there.loss < here.loss) [sigmoid, here, length] = [next, there, 1];
    else length /= 2;
  }
  if (!(sigmoid.slope > 0)) return flat;
  return { slope: sigmoid.slope, offset: sigmoid.offset - sigmoid.slope * centre };
}
