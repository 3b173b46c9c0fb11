import { describe, expect, test } from 'vitest';
import { tipHtml, type ChartOptions } from '../../src/renderer/charts/frame.ts';
import { predictedAgainstActual } from '../../src/renderer/charts/predicted-against-actual.ts';
import {
  scoreAgainstParameter,
  sweepsOf,
} from '../../src/renderer/charts/score-against-parameter.ts';
import { scoreByModel } from '../../src/renderer/charts/score-by-model.ts';
import { scoreOverTime } from '../../src/renderer/charts/score-over-time.ts';
import type { Trial } from '../../src/shared/results.ts';
import { model, run, theme, trial } from './results.ts';

/** Each series' values by its name. */
function plotted(options: ChartOptions): Record<string, unknown[]> {
  const series = options.series as { name: string; data: ({ value: unknown } | number[])[] }[];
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

describe('score by model', () => {
  test('leaves out a part that the run did not have', () => {
    const models = [
      model('gbt', { train: { mae: 1 }, validation: { mae: 2 } }),
      model('tree', { train: { mae: 3 }, validation: { mae: 4 } }),
    ];
    expect(plotted(scoreByModel(models, 'mae', theme))).toEqual({
      Train: [1, 3],
      Validation: [2, 4],
    });
  });

  test('gives a model the colour of its learner, whatever its name', () => {
    const options = scoreByModel([model('gbt', { name: 'gbt-2' })], 'rmse', theme);
    expect(options.series).toMatchObject([{ data: [{ itemStyle: { color: 'colour of gbt' } }] }]);
  });
});

test('predicted against actual has one range on both axes, holding every point', () => {
  const { xAxis, yAxis } = predictedAgainstActual(
    { part: 'test', actual: [0, 50], predicted: [10, 100] },
    { target: 'y', learner: 'gbt' },
    theme,
  );
  expect(xAxis).toMatchObject({ min: -3, max: 103 });
  expect(yAxis).toMatchObject({ min: -3, max: 103 });
});

describe('score against parameter', () => {
  function chartOf(trials: Trial[], name: string): ChartOptions {
    const sweep = sweepsOf(run(trials)).find((candidate) => candidate.name === name);
    if (!sweep) throw new Error(`${name} is not offered.`);
    return scoreAgainstParameter(run(trials), sweep, 'rmse', theme);
  }

  test('offers what was varied among scored trials, the best learner first', () => {
    const trials = [
      trial('linear', { regParam: 1, elasticNetParam: 0 }, 9),
      trial('linear', { regParam: 2, elasticNetParam: 0 }, 8),
      trial('linear', { regParam: 2, elasticNetParam: 1 }, null),
      trial('tree', { maxDepth: 2, maxBins: 32 }, 7),
      trial('tree', { maxDepth: 4, maxBins: 32 }, 6),
    ];
    expect(sweepsOf(run(trials)).map(({ key }) => key)).toEqual([
      'tree.maxDepth',
      'linear.regParam',
    ]);
  });

  test('follows the best trial at each value, in numeric order', () => {
    const trials = [
      trial('tree', { maxDepth: 12, maxBins: 8 }, 4),
      trial('tree', { maxDepth: 4, maxBins: 8 }, 10),
      trial('tree', { maxDepth: 4, maxBins: 32 }, 8),
    ];
    expect(plotted(chartOf(trials, 'maxDepth'))).toEqual({
      train: [
        [4, 4],
        [12, 2],
      ],
      validation: [
        [4, 8],
        [12, 4],
      ],
      'other trials': [[4, 10]],
    });
  });

  test.each([
    ['regParam', [0.01, 10], 'log'],
    ['regParam', [0, 10], 'value'],
    ['elasticNetParam', [0.01, 1], 'value'],
    ['fitIntercept', [true, false], 'category'],
  ])('puts %s of %j on a %s axis', (name, values, type) => {
    const trials = values.map((value) => trial('linear', { [name]: value }, 5));
    expect(chartOf(trials, name).xAxis).toMatchObject({ type });
  });
});
