import type { BoostingCurve } from '../../shared/diagnostics/results.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { counted } from '../../shared/wording.ts';
import type { Look } from '../components/families.ts';
import { formatScore } from '../components/format.ts';
import { PART_LABELS } from '../components/run-wording.ts';
import { axis, frame, type ChartOptions, type Series } from './frame.ts';
import { markedLine, modelLine } from './model-marks.ts';
import type { ChartTheme } from './theme.ts';
import { scoreAxis } from './trial-marks.ts';

const PARTS = ['train', 'test'] as const;

/** The test rows' score is a solid line, and the training rows' a dashed one. */
export function boostingChart(
  curves: readonly (BoostingCurve & { look: Look })[],
  metric: MetricName,
  theme: ChartTheme,
): ChartOptions {
  const series = curves.flatMap((curve) => {
    const parts = PARTS.filter((part) => curve[part]);
    return parts.map((part): Series => ({
      ...(curve.trees.length > 1 ? modelLine : markedLine)(curve, theme),
      lineStyle: {
        color: theme.colourOf(curve.look),
        ...(part === 'train' ? { width: 1.5, type: 'dashed' } : { width: 2 }),
      },
      data: curve.trees.map((trees, stop) => ({
        value: [trees, curve[part]!.scores[stop][metric] ?? NaN],
        tip: {
          title: `${curve.name} after ${counted(trees, 'tree')}`,
          lines: parts.map((each) => [
            `${PART_LABELS[each]} ${metrics[metric].label}`,
            formatScore(curve[each]!.scores[stop][metric]),
          ]),
        },
      })),
    }));
  });
  const scores = curves
    .flatMap(({ train, test }) => [...train.scores, ...(test?.scores ?? [])])
    .flatMap((each) => each[metric] ?? []);
  return {
    ...frame(theme),
    xAxis: { ...axis('Trees', theme), type: 'value', min: 0, max: 'dataMax', minInterval: 1 },
    yAxis: scoreAxis(metric, scores, theme),
    series,
  };
}
