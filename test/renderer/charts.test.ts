import { describe, expect, test } from 'vitest';
import { tipHtml, type ChartOptions } from '../../src/renderer/charts/frame.ts';
import { parallelCoordinates } from '../../src/renderer/charts/parallel-coordinates.ts';
import { parameterScale } from '../../src/renderer/charts/parameter-scale.ts';
import { scoreAgainstParameter } from '../../src/renderer/charts/score-against-parameter.ts';
import { scoreMap } from '../../src/renderer/charts/score-map.ts';
import { selectionCurve } from '../../src/renderer/charts/selection-curve.ts';
import { thinned, type SweepPlot } from '../../src/renderer/charts/trial-marks.ts';
import { sweepsOf, viewsOf } from '../../src/renderer/results/sweeps.ts';
import { scoreOverTime } from '../../src/renderer/charts/score-over-time.ts';
import type { Trial } from '../../src/shared/results.ts';
import { run, theme, trial } from './results.ts';

/** Each series' values by its name. */
function plotted(options: ChartOptions): Record<string, unknown[]> {
  const series = [options.series].flat() as {
    name: string;
    data: ({ value: unknown } | number[])[];
  }[];
  return Object.fromEntries(
    series.map(({ name, data }) => [
      name,
      data.map((item) => ('value' in item ? item.value : item)),
    ]),
  );
}

test('a tooltip shows markup as text', () => {
  const html = tipHtml({ title: '<img src=x>', lines: [['<b>', '"&"']] });
  expect(html).toBe(
    '<strong>&lt;img src=x&gt;</strong><dl><dt>&lt;b&gt;</dt><dd>&quot;&amp;&quot;</dd></dl>',
  );
});

describe('score over time', () => {
  const trials = [
    trial('linear', {}, 50, 1),
    trial('linear', {}, null, 2),
    trial('tree', {}, 60, 3),
    trial('tree', {}, 25, 4),
  ];

  test('marks the scored trials, and carries the best on to the present', () => {
    expect(plotted(scoreOverTime(run(trials), 6, theme))).toEqual({
      'Best so far': [
        [1, 50],
        [4, 25],
        [6, 25],
      ],
      Linear: [[1, 50]],
      'Decision tree': [
        [3, 60],
        [4, 25],
      ],
    });
  });

  test('takes the highest as best where higher is better', () => {
    const options = scoreOverTime(run(trials, { metric: 'r2' }), 4, theme);
    expect(plotted(options)['Best so far']).toEqual([
      [1, 0.5],
      [4, 0.75],
      [4, 0.75],
    ]);
  });

  test('turns to a log axis when one score dwarfs the rest', () => {
    const wild = [...trials, trial('linear', {}, 1e6, 5)];
    expect(scoreOverTime(run(trials), 6, theme).yAxis).toMatchObject({ type: 'value' });
    expect(scoreOverTime(run(wild), 6, theme).yAxis).toMatchObject({ type: 'log' });
  });
});

const size = { width: 800, height: 300 };

function plotOf(trials: Trial[], experiment: object = {}): SweepPlot {
  const whole = run(trials, experiment);
  return { run: whole, sweep: sweepsOf(whole, 'rmse')[0], metric: 'rmse' };
}

describe('a search', () => {
  const grid = [
    trial('tree', { maxDepth: 12, maxBins: 8 }, 4),
    trial('tree', { maxDepth: 4, maxBins: 8 }, 10),
    trial('tree', { maxDepth: 4, maxBins: 32 }, 8),
    trial('tree', { maxDepth: 12, maxBins: 32 }, null),
  ];

  test('has a view for as many parameters as it varied, and the best search comes first', () => {
    const linear = [1, 2].map((regParam) => trial('linear', { regParam, elasticNetParam: 0 }, 9));
    const sweeps = sweepsOf(run([...linear, ...grid]), 'rmse');
    expect(sweeps.map((sweep) => [sweep.entrant.label, viewsOf(sweep)])).toEqual([
      ['Decision tree', ['line', 'heat']],
      ['Linear', ['line']],
    ]);
  });

  test('against one parameter follows the best trial at each value, and marks failures', () => {
    const plot = plotOf(grid);
    const options = scoreAgainstParameter(plot, plot.sweep.dimensions[0], theme);
    expect(plotted(options)).toEqual({
      train: [
        [0, 4],
        [1, 2],
      ],
      validation: [
        [0, 8],
        [1, 4],
      ],
      'other trials': [[0, 10]],
      failed: [[1, 1]],
    });
    expect(JSON.stringify(options), 'the test score').not.toContain('777');
  });

  test('that drew two parameters has no line through its luck', () => {
    const drawn = grid.map((each) => ({ ...each, search: 0 }));
    const plot = plotOf(drawn, { learners: [{ learner: 'tree', method: 'random' }] });
    const series = plotted(scoreAgainstParameter(plot, plot.sweep.dimensions[0], theme));
    expect([series.validation.length, series['other trials'].length]).toEqual([0, 3]);
  });

  test('as a heat map has higher values further up, and outlines the best', () => {
    const plot = plotOf(grid);
    const [depth, bins] = plot.sweep.dimensions;
    expect(scoreMap(plot, [depth, bins], theme, size).series).toMatchObject({
      data: [
        { value: [1, 0], text: '×', tip: { note: 'It overflowed.' } },
        { value: [0, 1], text: '10.00', isOutlined: false },
        { value: [0, 0], text: '8.000', isOutlined: false },
        { value: [1, 1], text: '4.000 ★', isOutlined: true },
      ],
    });
  });

  test('in parallel coordinates ends with the best at the top, whatever one wild score does', () => {
    const scores = [1, 2, 3, 4, 5, 1e9];
    const plot = plotOf(scores.map((score, at) => trial('tree', { maxDepth: at }, score)));
    const [lines] = Object.values(plotted(parallelCoordinates(plot, theme, size)));
    // The quartiles are 2 and 4, so the axis ends at 7.
    expect(lines).toEqual([
      [1, 0],
      [0.8, 2 / 6],
      [0.6, 3 / 6],
      [0.4, 4 / 6],
      [0.2, 5 / 6],
      [0, 1],
    ]);
  });

  test('of thousands keeps its best hundred and its worst among 400 marks', () => {
    const kept = thinned([...Array(5000).keys()]);
    expect([new Set(kept).size, kept[99], kept.at(-1)]).toEqual([400, 99, 4999]);
  });
});

describe('a parameter’s scale', () => {
  function scaleOf(name: string, values: (number | boolean)[]): ReturnType<typeof parameterScale> {
    const { sweep } = plotOf(values.map((value) => trial('linear', { [name]: value }, 5)));
    return parameterScale(sweep.dimensions[0]);
  }

  test.each([
    ['regParam', [0.01, 10], 'log'],
    ['regParam', [0, 0.01, 0.1, 1, 10], 'log'],
    ['regParam', [0, 10], 'linear'],
    ['regParam', [1, 5, 10, 15, 20], 'linear'],
    ['elasticNetParam', [0.01, 1], 'linear'],
    ['fitIntercept', [true, false], 'labels'],
  ])('for %s of %j is %s', (name, values, kind) => {
    expect(scaleOf(name, values).kind).toBe(kind);
  });

  test('spaces decades evenly, with zero before them', () => {
    const { ticks } = scaleOf('regParam', [10, 0, 0.1, 1]);
    expect(ticks.map(({ label }) => label)).toEqual(['0', '0.1', '1', '10']);
    const [zero, low, middle, high] = ticks.map(({ place }) => place);
    expect(zero).toBeLessThan(low);
    expect(middle - low).toBeCloseTo(high - middle);
  });
});

test('the selection curve marks its choice, and its threshold only on the metric that it is of', () => {
  const steps = [9, 5, 4].map((rmse) => ({
    name: 'x',
    strength: 0.5,
    train: { rmse, mae: 1 },
    validation: { rmse, mae: 1 },
  }));
  const { experiment } = run([], { selection: { threshold: 6 } });
  const curve = (metric: 'rmse' | 'mae'): Record<string, unknown[]> =>
    plotted(selectionCurve({ steps, chosen: 2 }, experiment, metric, theme, size));
  expect(curve('rmse')).toMatchObject({
    chosen: [[1, 5]],
    threshold: [
      [0, 6],
      [1, 6],
    ],
  });
  expect(curve('mae')).not.toHaveProperty('threshold');
});
