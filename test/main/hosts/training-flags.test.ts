import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { experimentFrom } from '../../../src/main/hosts/cli/flag-experiment.ts';
import { addTrainingFlags } from '../../../src/main/hosts/cli/training-flags.ts';
import { csv, houses } from '../../e2e/tables.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { scratchFolder } from '../project/scratch-folder.ts';
import { cairn, cairnJson } from './cairn-command.ts';

function spelled(line: string) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  addTrainingFlags(command).parse(line.split(' '), { from: 'user' });
  return experimentFrom({ files: ['a.csv'] }, 'y', command.opts());
}

test.each([
  ['--seed 2', { validation: 'auto' }],
  ['--budget 5 --time day --metric mae', { validation: 'auto' }],
  ['--folds 5', { validation: 'given' }],
  ['--validation 0.2', { validation: 'given' }],
  ['--learner gbt', undefined],
  ['--no-autopilot', undefined],
  ['--set maxDepth=3', undefined],
  ['--no-stack', undefined],
  ['--select', undefined],
  ['--folds 0', undefined],
])('with %s, Autopilot is %j', (line, autopilot) => {
  expect(spelled(line).autopilot).toEqual(autopilot);
});

test.each([
  [
    '--transform log1p --round --metric mae',
    { targetTransform: 'log1p', round: true, metric: 'mae' },
  ],
  ['--positive no --class-weights balanced', { positive: 'no', classWeights: 'balanced' }],
  ['--class-weights <=50K=2.5', { classWeights: [{ label: '<=50K', weight: 2.5 }] }],
  ['--validation 0.3 --repeats 2', { split: { validation: 0.3, repeats: 2 } }],
  ['--stratify', { split: { by: 'stratified' } }],
  ['--no-stratify', { split: { by: 'random' } }],
  ['--group shop', { split: { by: 'group', column: 'shop' } }],
  ['--time day', { split: { by: 'time', column: 'day' } }],
  ['--test-data b.csv', { data: { test: { files: ['b.csv'] } }, split: { testData: 'test' } }],
  [
    '--learner linear --search bayes --trials 9 --search-budget 5 --set regParam=1e-3..10',
    {
      learners: [
        { method: 'bayes', trials: 9, budget: 5, ranges: { regParam: { min: 0.001, max: 10 } } },
      ],
    },
  ],
  [
    '--learner linear --set regParam=.5...9:3:linear',
    { learners: [{ ranges: { regParam: { min: 0.5, max: 0.9, count: 3, log: false } } }] },
  ],
  [
    '--learner linear,bayes,tree --bands 0.1,0.9 --band-method binary',
    {
      learners: [
        { learner: 'linear' },
        { learner: 'tree' },
        ...['bayes', 'tree'].map((learner) => ({
          learner,
          bands: { quantiles: [0.1, 0.9], method: 'binary' },
        })),
      ],
    },
  ],
  ['--select', { selection: { patience: 3 } }],
  [
    '--select-until 0 --select-learner tree --set select.maxDepth=2',
    { selection: { threshold: 0, learner: 'tree', params: { maxDepth: 2 } } },
  ],
  ['--no-stack', { stack: [] }],
  [
    '--stack heldBack --stack-share 0.4 --stack-best 2 --stack-learner greedy,tree --set stack.maxDepth=2',
    {
      stack: [
        { method: 'heldBack', share: 0.4, best: 2, learner: 'greedy' },
        { name: 'stack-held-back-tree', params: { maxDepth: 2 } },
      ],
    },
  ],
])('%s', (line, experiment) => {
  expect(spelled(line)).toMatchObject(experiment);
});

test('with no learner named, a value takes the place of a default range', () => {
  const { learners } = spelled('--search random --set maxDepth=4');
  const { grid, ranges } = learners.find(({ learner }) => learner === 'gbt');
  expect(grid.maxDepth).toEqual([4]);
  expect(Object.keys(ranges)).toContain('learningRate');
  expect(Object.keys(ranges)).not.toContain('maxDepth');
});

test.each([
  ['--folds 3 --validation 0.2', /cannot be used with/],
  ['--test 0.1 --test-data b.csv', /cannot be used with/],
  ['--group a --time b', /cannot be used with/],
  ['--time day --repeats 2', /cannot be repeated/],
  ['--class-weights balanced --class-weights a=2', /either balanced/],
  ['--class-weights a=0', /from 1e-6/],
  ['--trials 5', /needs --search random/],
  ['--search bayes --folds 0', /needs folds/],
  ['--set maxDepth=1..4,9', /one range/],
  ['--set maxDepth=1..4:1', /from 2 to 1,000/],
  ['--set maxDepth=4..1', /must rise/],
  ['--set fitIntercept=0..1', /A numeric parameter/],
  ['--bands 0.75,0.25', /rising shares/],
  ['--learner linear --bands 0.5', /need a classifier/],
  ['--stack often', /some of outOfFold/],
  ['--stack-share 0.3', /needs --stack heldBack/],
  ['--no-stack --stack-best 2', /--no-stack cannot/],
  ['--set stack.regParam=1', /needs a learner for --stack-learner/],
  ['--stack-learner tree --set stack.maxDepth=1,2', /takes one value/],
  ['--stack-members linear,gtb', /"gtb", which no search makes/],
])('%s is refused', (line, message) => {
  expect(() => spelled(line)).toThrow(message);
});

test('the report shows the curve, the settings, the bands and the stacks', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'houses.csv'), houses);
  const { stdout } = await cairn(
    folder,
    'train houses.csv --target price --project p.cairn --learner linear,tree --set maxDepth=1..2:2 ' +
      '--set regParam=0 --bands 0.5 --select --stack outOfFold,sameRows --all-settings',
  );
  expect(stdout).toMatch(/^ +1 +rooms +0\.9\d\d +[\d.]+ +[\d.]+\n +2 +age .* chosen$/m);
  expect(stdout).toMatch(/^Search +Train +Validation +Setting\nlinear /m);
  expect(stdout).toMatch(/^tree +[\d.]+ +[\d.]+ +maxDepth=1 \(1 tree, depth 1, 3 nodes\)$/m);
  expect(stdout).toMatch(/^linear .* regParam=0 \(2 weights, 0 zero/m);
  expect(stdout).toMatch(/^stack-same-rows .* 1\.00 linear \+ .*\(overfits\)$/m);
  const [, ...outcomes] = /^tree-bands +below [\d.]+ +test +(\d+) +(\d+) +(\d+) +(\d+)$/m.exec(
    stdout,
  );
  expect(outcomes.reduce((sum, count) => sum + Number(count), 0)).toBe(40);
});

test('labels reach the predictions as text, and settings’ test scores need asking for', async () => {
  const folder = scratchFolder();
  const labels = ['=cmd|x', 'a,"b"\x1b'];
  const table = csv(['x', 'y'], 60, (row) => [row % 2, labels[row % 2]]);
  writeFileSync(join(folder, 't.csv'), table);
  const train = 'train t.csv --target y --project p.cairn --learner tree --set maxDepth=1';
  const { classes, models, trials } = await cairnJson(folder, train);
  expect(classes).toEqual(labels);
  expect(models[0].outcomes[1]).toEqual({ label: labels[1], tp: 6, fp: 0, tn: 6, fn: 0 });
  expect(trials[0]).not.toHaveProperty('test');
  expect((await cairnJson(folder, `${train} --test-scores`)).trials[0].test.accuracy).toBe(1);

  await cairnJson(folder, 'predict p.cairn t.csv --out out.csv');
  const lines = readFileSync(join(folder, 'out.csv'), 'utf8').split('\n');
  expect(lines[0]).toBe('prediction,probability_=cmd|x,"probability_a,""b""\x1b",note');
  expect(lines[1]).toMatch(/^'=cmd\|x,/);
  expect(lines[2].slice(0, 11)).toBe('"a,""b""\x1b",');
});

test.skipIf(!hasSharedData)('adult.test is the test of adult.data', async () => {
  const { rows, classes, models } = await cairnJson(
    scratchFolder(),
    'train --target income --project p.cairn --learner tree --set maxDepth=8 --folds 0',
    ...[
      sharedData('classic/adult/adult.data'),
      '--test-data',
      sharedData('classic/adult/adult.test'),
    ],
  );
  // The counts are those of adult.names, whose decision trees err on 14% to 16% of the test rows.
  expect(rows).toMatchObject({ train: 32_561, test: 16_281 });
  expect(classes).toEqual(['<=50K', '>50K']);
  expect(models[0].test.accuracy).toBeGreaterThan(0.84);
});
