import type { Shape, TargetAnswer, ViewOf } from '../../shared/explore.ts';
import { roundBins } from '../../shared/explore-groups.ts';
import { deviationOf, mergeMoments } from '../../shared/explore-moments.ts';
import { rescalingFor, transforms } from '../../shared/explore-moments.ts';
import type { Formula, Moments } from '../../shared/explore-moments.ts';
import { counted } from '../../shared/wording.ts';
import { surveyColumns } from './axes.ts';
import { INCOMPLETE, requireMeasure, rowsLeftOut } from './remarks.ts';
import type { Scanner } from './scanner.ts';

const MOST_BARS = 60;
const SCALES = ['raw', 'log', 'root'] as const;

/** The target's histogram as it is, as a logarithm and as a square root. */
export async function viewTarget(
  scanner: Scanner,
  { target }: ViewOf<'target'>,
): Promise<TargetAnswer> {
  const column = requireMeasure(scanner, target, 'target');
  const { min = 0, max = 0 } = column;
  const { surveys } = await surveyColumns(scanner, [column]);
  const orders = formulasFrom(min).map((formula) => {
    const [low, high] = [min, max].map((value) => transforms[formula](value));
    const unit = formula === 'x' && surveys[0].isWhole ? 1 : 0;
    const bins = roundBins(low, high, MOST_BARS, unit);
    return { formula, bins, rescaling: rescalingFor(low, high) };
  });

  const signs = { zeros: 0, negatives: 0 };
  const totals = orders.map(({ bins }) => ({
    counts: new Array<number>(bins.count).fill(0),
    moments: { rows: 0, mean: 0, squares: 0, cubes: 0 },
  }));
  await scanner.scan(
    'tallyShapes',
    [column],
    (chunk) => ({ chunk, orders }),
    ({ zeros, negatives, shapes }) => {
      signs.zeros += zeros;
      signs.negatives += negatives;
      totals.forEach((total, index) => {
        total.moments = mergeMoments(total.moments, shapes[index].moments);
        shapes[index].counts.forEach((count, bar) => (total.counts[bar] += count));
      });
    },
  );

  const shapes = orders.map(({ formula, bins, rescaling: { scale, shift } }, index): Shape => {
    const { counts, moments } = totals[index];
    const deviation = deviationOf(moments);
    return {
      scale: SCALES[index],
      formula,
      bins,
      counts,
      mean: (moments.mean + shift) / scale,
      deviation: deviation === null ? null : deviation / scale,
      skewness: skewnessOf(moments),
    };
  });
  const { rows } = totals[0].moments;
  const notes = [...explainSigns(signs), ...rowsLeftOut(scanner.rows - rows, INCOMPLETE)];
  return { view: 'target', target, rows, ...signs, shapes, notes };
}

function formulasFrom(min: number): Formula[] {
  if (min < 0) return ['x', 'sign(x) · log(1 + |x|)', 'sign(x) · √|x|'];
  return ['x', min === 0 ? 'log(1 + x)' : 'log(x)', '√x'];
}

function explainSigns({ zeros, negatives }: { zeros: number; negatives: number }): string[] {
  if (negatives > 0) {
    return [
      `The target is negative in ${counted(negatives, 'row')}, so the logarithm and the root ` +
        'are taken of its size, and keep its sign.',
    ];
  }
  if (zeros === 0) return [];
  return [`The target is 0 in ${counted(zeros, 'row')}, so 1 is added before the logarithm.`];
}

function skewnessOf({ rows, squares, cubes }: Moments): number | null {
  if (rows < 3 || squares === 0) return null;
  return ((rows * Math.sqrt(rows - 1)) / (rows - 2)) * (cubes / squares ** 1.5);
}
