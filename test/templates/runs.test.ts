import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { studies } from '../../src/shared/studies.ts';
import { hasSharedData, sharedData } from '../fixtures/shared-data.ts';
import { cairnJson } from '../main/hosts/cairn-command.ts';
import { scratchFolder } from '../main/project/scratch-folder.ts';
import { flightData, template, withStudy } from './studies.ts';

const RUN = 'run --project p.cairn';
const namesOf = ({ models }) => models.map(({ name }) => name).sort();
const failuresOf = ({ trials }) => trials.flatMap(({ error }) => error ?? []);

test.each(studies)('the start screen asks for each input of $name', ({ name, inputs }) => {
  expect(inputs.map((input) => input.name)).toEqual(Object.keys(template(name).data));
});

describe.skipIf(!hasSharedData)('each template runs as it is', () => {
  test('bikes, in which only the largest step diverges', async () => {
    const run = await withStudy(scratchFolder(), RUN, 'bikes', {
      main: sharedData('bike/hour.csv'),
    });
    expect(namesOf(run)).toEqual(['descent', 'gbt', 'tree', 'tree-ordered']);
    const failed = run.trials.filter(({ error }) => error !== null);
    expect(failed).toMatchObject([
      { params: { stepSize: 2 }, error: expect.stringMatching(/diverge/) },
    ]);
  });

  test('bikes with categories in order, which gives the published tree of numbers', async () => {
    const learners = [{ learner: 'tree', grid: { categories: 'order' } }];
    const study = { ...template('bikes'), split: { test: 0, folds: 0 }, learners };
    const { models } = await withStudy(scratchFolder(), RUN, study, {
      main: sharedData('bike/hour.csv'),
    });
    expect(models[0].train).toMatchObject({
      mse: expect.closeTo(14781.576, 3),
      mae: expect.closeTo(76.4131, 4),
      rmsle: expect.closeTo(0.6406, 4),
    });
  });

  test('flights, which takes the departure delay first', async () => {
    const run = await withStudy(scratchFolder(), RUN, 'flights', flightData(2007));
    expect([namesOf(run), failuresOf(run)]).toEqual([['forest', 'linear'], []]);
    expect(run.selection.steps[0].name).toBe('DepDelay');
  });

  test('weather', async () => {
    const run = await withStudy(scratchFolder(), RUN, 'weather', { main: sharedData('weather') });
    expect([run.trials.length, namesOf(run), failuresOf(run)]).toEqual([
      21,
      ['forest', 'gbt', 'linear'],
      [],
    ]);
  });

  test('coverage, on both layouts', async () => {
    const run = await withStudy(scratchFolder(), RUN, 'coverage', {
      main: sharedData('coverage/mobile-logs.csv'),
    });
    expect(failuresOf(run)).toEqual([]);
    expect(namesOf(run)).toEqual(
      'forest gbt linear logistic-bands stack-held-back stack-same-rows svm-bands'.split(' '),
    );
    const main = sharedData('coverage/bigquery_20col_10rows_transcribed.csv');
    expect(namesOf(await withStudy(scratchFolder(), RUN, 'coverage', { main }))).toContain(
      'linear',
    );
  });
});

test('birds runs on synthetic rows, and labels a second file in its order', async () => {
  const folder = scratchFolder();
  await cairnJson(folder, 'generate birds --rows 1500 --out seen.csv');
  await cairnJson(folder, 'generate birds --rows 700 --seed 2 --out new.csv');
  const run = await withStudy(folder, RUN, 'birds', { main: 'seen.csv' });
  expect(failuresOf(run)).toEqual([]);
  expect(run.models[0].test.auc).toBeGreaterThan(0.65);

  await cairnJson(folder, 'predict p.cairn new.csv --keep SAMPLING_EVENT_ID --out labels.csv');
  const read = (name: string) => readFileSync(join(folder, name), 'utf8').trim().split('\n');
  const ids = (name: string) => read(name).map((line) => line.slice(0, line.indexOf(',')));
  expect(ids('labels.csv')).toEqual(ids('new.csv'));
  expect(read('labels.csv')[0]).toBe(
    'SAMPLING_EVENT_ID,prediction,probability_false,probability_true,note',
  );
});
