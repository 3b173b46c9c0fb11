import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { birds } from '../../src/workers/synthetic/birds.ts';
import { coverage } from '../../src/workers/synthetic/coverage.ts';
import { hasSharedData, sharedData } from '../fixtures/shared-data.ts';
import { scratchFolder } from '../main/project/scratch-folder.ts';
import { flightData, syntheticFile, template, withStudy } from './studies.ts';

const RUN = 'run --project p.cairn';
const ALL_ROWS = { split: { test: 0, folds: 0 }, selection: undefined, stack: null };

// The expected figures were computed with pandas, NumPy and scikit-learn.
describe.skipIf(!hasSharedData)('on the studies’ real rows', () => {
  test('weather keeps 3,133 rows, on which ridge has the known errors', async () => {
    const learners = [0.01, 1].map((regParam) => ({ learner: 'linear', grid: { regParam } }));
    const study = { ...template('weather'), ...ALL_ROWS, learners };
    const [folder, data] = [scratchFolder(), { main: sharedData('weather') }];
    const { rows, trials } = await withStudy(folder, RUN, study, data);
    expect(rows).toMatchObject({ imported: 28_872, prepared: 3133 });
    expect(trials.map(({ train }) => train.rmse).sort()).toEqual([
      expect.closeTo(76.0365, 4),
      expect.closeTo(76.217, 4),
    ]);

    await withStudy(folder, 'prepare --project p.cairn --out clean.csv', 'weather', data);
    const lines = readFileSync(`${folder}/clean.csv`, 'utf8').trim().split('\n');
    const pressures = lines.slice(1).map((line) => Number(line.split(',').at(-1)));
    expect(pressures.reduce((sum, value) => sum + value) / 3133).toBeCloseTo(10122.3738, 4);
  });

  test.each([
    [1987, 1364, 1344, 0.864364, 10.8214, 0.748],
    [1997, 5635, 5529, 0.760325, 18.974, 0.6425],
    [2007, 7753, 7579, 0.926205, 11.4054, 0.9206],
  ])('flights of %i', async (year, imported, prepared, correlation, rmse, r2) => {
    const flights = template('flights');
    const rowSteps = flights.recipe.slice(
      0,
      flights.recipe.findIndex(({ step }) => step === 'index'),
    );
    const folder = scratchFolder();
    const fit = (inputs: string[], grid: object) => {
      const recipe = [...rowSteps, { step: 'keep', columns: ['ArrDelay', ...inputs] }];
      const study = { ...flights, ...ALL_ROWS, recipe, learners: [{ learner: 'linear', grid }] };
      return withStudy(folder, RUN, study, flightData(year));
    };

    const kept = ['DepDelay', 'TaxiOut', 'DepTime_sin', 'DepTime_cos', 'DayOfWeek_sin', 'date'];
    const { rows, models } = await fit(kept, flights.learners[0].grid);
    expect(rows).toMatchObject({ imported, prepared });
    expect(models[0].train).toMatchObject({
      rmse: expect.closeTo(rmse, 4),
      r2: expect.closeTo(r2, 4),
    });
    // The R² of one input is its squared correlation.
    expect(Math.sqrt((await fit(['DepDelay'], {})).models[0].train.r2)).toBeCloseTo(correlation, 6);
  });

  test('coverage names the columns that the narrower layout lacks', async () => {
    const main = sharedData('coverage/mobile-logs.csv');
    const { steps } = await withStudy(scratchFolder(), 'prepare', 'coverage', { main });
    expect(steps[2].notes.join()).toMatch(/"date", "downloadSpeed", "uploadSpeed", "town_name"/);
  });

  test('bikes has 61 inputs when its categories are encoded in full', async () => {
    const bikes = template('bikes');
    const study = { ...bikes, recipe: [...bikes.recipe, { step: 'oneHot' }] };
    const main = sharedData('bike/hour.csv');
    const { rows, columns } = await withStudy(scratchFolder(), 'prepare --fitted', study, { main });
    expect([rows, columns.length]).toEqual([17_379, 61 + 1]);
  });

  test('the synthetic tables have the columns of the real ones', () => {
    const real = readFileSync(sharedData('coverage/bigquery_20col_10rows_transcribed.csv'), 'utf8');
    expect(coverage.header.join()).toBe(real.split(/\r?\n/)[0]);
    const names = readFileSync(sharedData('birds/column_header.txt'), 'utf8').trim().split(/\s+/);
    expect(birds.header).toHaveLength(names.length);
    expect(names).toEqual(expect.arrayContaining(template('birds').recipe[0].columns));
  });
});

test('birds keeps 18 inputs, and the synthetic rows whose count is a number', async () => {
  const folder = scratchFolder();
  const main = syntheticFile(folder, birds, 300);
  const counts = readFileSync(main, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[8]);
  const { rows, columns } = await withStudy(folder, 'prepare', 'birds', { main });
  expect(counts).toEqual(expect.arrayContaining(['?', 'X']));
  expect([rows, columns.length]).toEqual([counts.filter((count) => /\d/.test(count)).length, 19]);
});
