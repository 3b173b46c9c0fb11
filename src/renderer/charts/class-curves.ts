import type { Curves, Point, ThresholdCounts } from '../../shared/diagnostics/results.ts';
import { outcomesAt, scoreOutcomes } from '../../shared/diagnostics/thresholds.ts';
import { metrics } from '../../shared/metrics.ts';
import { formatCount } from '../../shared/wording.ts';
import { formatScore } from '../components/format.ts';
import { axis, frame, type ChartOptions, type Series, type Tip } from './frame.ts';
import { guideLine, markedLine, modelLine, type Drawn } from './model-marks.ts';
import type { ChartTheme } from './theme.ts';

export type CurvedModel = Drawn & { curves: Curves };

type Names = [x: string, y: string];

const LEAST_JOINED_ROWS = 10;
const DIAGONAL: Point[] = [
  [0, 0],
  [1, 1],
];

function unitSquare([x, y]: Names, series: Series[], theme: ChartTheme): ChartOptions {
  const range = { type: 'value', min: 0, max: 1, interval: 0.25 } as const;
  return {
    ...frame(theme),
    xAxis: { ...axis(x, theme), ...range },
    yAxis: { ...axis(y, theme), ...range },
    series,
  };
}

function tracing(name: string, points: Curves['roc'], names: Names): { value: Point; tip: Tip }[] {
  return points.map(([x, y, level]) => ({
    value: [x, y],
    tip: {
      title: name,
      lines: [
        ['From a probability of', formatScore(level)],
        [names[0], formatScore(x)],
        [names[1], formatScore(y)],
      ],
    },
  }));
}

export function rocChart(models: readonly CurvedModel[], theme: ChartTheme): ChartOptions {
  const names: Names = ['False positive rate', 'True positive rate'];
  const series = models.map((model) => ({
    ...modelLine(model, theme),
    data: tracing(model.name, model.curves.roc, names),
  }));
  return unitSquare(names, [...series, guideLine(DIAGONAL, theme)], theme);
}

/** In steps: a straight line between two points would claim precisions that no threshold gives. */
export function precisionRecallChart(
  models: readonly CurvedModel[],
  theme: ChartTheme,
): ChartOptions {
  const names: Names = ['Recall', 'Precision'];
  const series = models.map((model): Series => {
    const points = model.curves.precisionRecall;
    const [, precision, level] = points[0];
    return {
      ...modelLine(model, theme),
      step: 'start',
      data: tracing(model.name, [[0, precision, level], ...points], names),
    };
  });
  const guesses = [...new Set(models.map(({ curves }) => curves.prevalence))].map((share) =>
    guideLine(
      [0, 1].map((recall): Point => [recall, share]),
      theme,
    ),
  );
  return unitSquare(names, [...series, ...guesses], theme);
}

/** A mark's size goes by its rows. One of very few is hollow, and the line passes it by. */
export function calibrationChart(models: readonly CurvedModel[], theme: ChartTheme): ChartOptions {
  const names: Names = ['Predicted probability', 'Observed share'];
  const series = models.flatMap((model): Series[] => {
    const { calibration } = model.curves;
    const colour = theme.colourOf(model.look);
    const all = calibration.reduce((sum, { rows }) => sum + rows, 0);
    const marks = calibration.map(({ predicted, observed, rows }) => ({
      value: [predicted, observed],
      symbolSize: 5 + 11 * Math.sqrt(rows / all),
      isStray: rows < LEAST_JOINED_ROWS,
      tip: {
        title: model.name,
        lines: [
          [names[0], formatScore(predicted)],
          [names[1], formatScore(observed)],
          ['Predictions', formatCount(rows)],
        ],
      },
    }));
    return [
      {
        ...markedLine(model, theme),
        lineStyle: { color: colour, width: 1.5 },
        data: marks.filter(({ isStray }) => !isStray),
      },
      {
        type: 'scatter',
        symbol: model.look.symbol,
        itemStyle: { color: theme.surface, borderColor: colour, opacity: 1 },
        data: marks.filter(({ isStray }) => isStray),
      },
    ];
  });
  return unitSquare(names, [...series, guideLine(DIAGONAL, theme)], theme);
}

const THRESHOLD_LINES = [
  { metric: 'precision', type: 'dashed', width: 1.5 },
  { metric: 'recall', type: 'dotted', width: 1.5 },
  { metric: 'f1', type: 'solid', width: 2 },
] as const;

/** Precision, recall and F1 at each hundredth, with an upright line at `threshold`. */
export function thresholdChart(
  model: Drawn & { thresholds: ThresholdCounts },
  threshold: number,
  theme: ChartTheme,
): ChartOptions {
  const stops = Array.from({ length: 101 }, (_, step) => {
    const outcomes = outcomesAt(model.thresholds, step / 100);
    const scores = scoreOutcomes(outcomes);
    const lines = THRESHOLD_LINES.map(({ metric }) => [
      metrics[metric].label,
      formatScore(scores[metric]),
    ]);
    const tip = { title: `Above ${step / 100}`, lines };
    return { at: step / 100, scores, tip, callsAny: outcomes.tp + outcomes.fp > 0 };
  });
  const series = THRESHOLD_LINES.map(({ metric, type, width }): Series => ({
    ...modelLine({ ...model, name: metrics[metric].label }, theme),
    lineStyle: { color: theme.colourOf(model.look), type, width },
    data: stops
      .filter(({ callsAny }) => callsAny || metric !== 'precision')
      .map(({ at, scores, tip }) => ({ value: [at, scores[metric]], tip })),
  }));
  const upright = guideLine(
    [0, 1].map((y): Point => [threshold, y]),
    theme,
  );
  const mark = { ...upright, lineStyle: { color: theme.ink, width: 1 } };
  return unitSquare(['Threshold', ''], [...series, mark], theme);
}
