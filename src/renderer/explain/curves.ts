import type { Dependence } from '../../shared/explain/answers.ts';
import type { Curve } from '../charts/dependence.ts';
import { looks, type Look } from '../components/families.ts';

export const MOST_CURVES = 8;

/**
 * A lone output has the model's look. Of many classes, it gives the chosen one, or else those whose
 * probability moves most.
 */
export function curvesOf(answer: Dependence, chosen: number | null, look: Look): Curve[] {
  const { classes, target, points } = answer;
  if (!classes) return [{ output: 0, label: `Predicted ${target}`, look }];
  if (classes.length === 1) return [{ output: 0, label: `Probability of ${classes[0]}`, look }];
  const rangeOf = (output: number): number => {
    const means = points.map((point) => point.means[output]);
    return Math.max(...means) - Math.min(...means);
  };
  const outputs =
    chosen === null ? [...classes.keys()].sort((a, b) => rangeOf(b) - rangeOf(a)) : [chosen];
  return outputs
    .slice(0, MOST_CURVES)
    .sort((a, b) => a - b)
    .map((output, place) => ({
      output,
      label: classes[output],
      look: looks[classes.length <= MOST_CURVES ? output : place],
    }));
}
