import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { nameList } from '../../../src/main/hosts/cli/option-values.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { editFor, flagFor } from '../../../src/shared/leaks/remedy.ts';

test.skipIf(process.platform === 'win32')('a flag survives the shell with any names', () => {
  const columns = ["it's", 'a,b', '$HOME', '<img src=x onerror=alert(1)>', '__proto__'];
  const flag = flagFor({ action: 'ignore', columns });
  const words = execFileSync('sh', ['-c', `printf '%s\\n' ${flag}`], { encoding: 'utf8' });
  const [name, value] = words.split('\n');
  expect([name, nameList(value)]).toEqual(['--ignore', columns]);
});

test('duplicates are dropped after the row steps and before the fitted ones', () => {
  const recipe = [{ step: 'dropMissing' }, { step: 'standardise' }];
  const experiment = resolveExperiment({ target: 'y', recipe });
  const edit = editFor(experiment, { action: 'dropDuplicates', columns: [] });
  expect(edit.recipe?.map(({ step }) => step)).toEqual([
    'dropMissing',
    'dropDuplicates',
    'standardise',
  ]);
});

test('a split by time gives up its repeats, which it cannot have', () => {
  const experiment = resolveExperiment({ target: 'y', split: { repeats: 3, folds: 4 } });
  const edit = editFor(experiment, { action: 'split', by: 'time', column: 'day' });
  const { split } = resolveExperiment({ ...experiment, ...edit });
  expect(split).toEqual({ test: 0.2, folds: 4, repeats: 1, by: 'time', column: 'day' });
});
