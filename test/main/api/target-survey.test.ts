import { expect, test } from 'vitest';
import type { ExperimentInput } from '../../../src/shared/experiment.ts';
import { Bench } from './bench.ts';

test('a target’s classes are named and ordered as a run’s, after the row steps', async () => {
  const bench = new Bench();
  const lines = Array.from({ length: 400 }, (_, row) =>
    [row - 3, [10, 2, 2, ''][row % 4], row % 4 === 0, ['b', '__proto__'][row % 2]].join(),
  );
  const path = bench.file('table.csv', ['id,grade,flag,word', ...lines].join('\n'));
  await bench.ask('files.open', { paths: [path] });
  const survey = (target: string, recipe: ExperimentInput['recipe'] = []) =>
    bench.ask('target.survey', {
      experiment: { data: { main: { dataset: 'table' } }, target, recipe },
    });
  const labelsOf = async (target: string): Promise<string[] | undefined> =>
    (await survey(target)).classes?.map(({ label }) => label);

  expect(await survey('grade')).toEqual({
    rows: 300,
    least: 2,
    classes: [
      { label: '2', share: 2 / 3 },
      { label: '10', share: 1 / 3 },
    ],
  });
  expect(await labelsOf('flag')).toEqual(['false', 'true']);
  expect(await labelsOf('word')).toEqual(['__proto__', 'b']);
  expect(await survey('id')).toEqual({ rows: 400, least: -3, classes: null });
  expect(await survey('id', [{ step: 'filter', formula: 'id > 394' }])).toMatchObject({
    rows: 2,
    classes: [{ label: '395' }, { label: '396' }],
  });
});
