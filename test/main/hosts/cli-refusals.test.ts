import { linkSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { csv, houses } from '../../e2e/tables.ts';
import { digestOf, newFolder, removeFolder } from '../project/scratch-folder.ts';
import { cairn, cairnJson } from './cairn-command.ts';

const folder = newFolder();
const TRAIN = 'train houses.csv --project p.cairn --target price';
const PREDICT = 'predict p.cairn new.csv --out';

const FILES = {
  'houses.csv': houses,
  'new.csv': houses,
  'empty.csv': '',
  'binary.csv': Uint8Array.from({ length: 4096 }, (_, at) => at % 23),
  'constant.csv': csv(['x', 'price'], 50, (row) => [row, 4]),
  'few.csv': csv(['x', 'price'], 3, (row) => [row, row * 2]),
  'kept.txt': 'Earlier predictions.',
  'typo.json': '{ "target": "price", "splitt": {} }',
  'no-data.json': '{ "target": "price" }',
};

function contents(): string[] {
  return readdirSync(folder).map((name) => `${name} ${digestOf(join(folder, name))}`);
}

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  await cairnJson(folder, `${TRAIN} --learner linear`);
  linkSync(join(folder, 'p.cairn'), join(folder, 'link.csv'));
});

afterAll(() => removeFolder(folder));

test.each([
  ['train empty.csv --project p.cairn --target price', /empty\.csv.*empty/],
  ['train binary.csv --project p.cairn --target price', /binary\.csv/],
  ['train absent.csv --project p.cairn --target price', /absent\.csv.*no such file/],
  ['train new.csv --project p.cairn --target prise', /"prise".*Did you mean "price"/],
  ['train constant.csv --project p.cairn --target price', /"price"/],
  ['train constant.csv --project fresh.cairn --target price --json', /"price"/],
  ['train few.csv --project p.cairn --target price', /rows.*folds|folds.*rows/],
  ['train p.cairn --project p.cairn --target price', /the project itself/],
  ['train houses.csv --project new.csv --target price', /new\.csv is not a Cairn project/],
  ['train houses.csv --project no/p.cairn --target price', /Cannot write no.p\.cairn/],
  ['train houses.csv --project p.cairn', /--target/],
  [`${TRAIN} --ignore room`, /"room"/],
  [`${TRAIN} --learner tree --set maxDept=3`, /"maxDept".*Did you mean "maxDepth"/],
  [`${TRAIN} --learner tree --set maxDepth=99`, /maxDepth must be .* 0 to 30, not 99/],
  [`${TRAIN} --learner tree --set maxDepth=2,3 --folds 0`, /without folds/],
  [`${TRAIN} --folds 1`, /--folds.*must be 0, or/],
  [`${TRAIN} --threads many`, /--threads.*whole number/],
  [`${TRAIN} --fold 3`, /Unknown option '--fold'\. Did you mean --folds\?/],
  ['trian houses.csv', /no command or file "trian"/],
  ['run houses.csv --project p.cairn', /houses\.csv is not JSON/],
  ['run typo.json --project p.cairn', /typo\.json is not valid.*splitt/],
  ['run no-data.json --project p.cairn', /--data main=FILE/],
  ['run no-data.json --project p.cairn --data man=houses.csv', /Did you mean "main"/],
  ['run no-data.json --project p.cairn --engine spark', /Spark engine is not available/],
  ['predict absent.cairn new.csv --out out.csv', /absent\.cairn.*no such file/],
  ['predict p.cairn few.csv --out kept.txt', /rooms/],
  [`${PREDICT} out.csv --model liner`, /Did you mean "linear"/],
  [`${PREDICT} link.csv`, /it is the project/],
  [`${PREDICT} ./new.csv`, /the table being predicted/],
  [`${PREDICT} houses.csv`, /imported from/],
  [`${PREDICT} no/out.csv`, /Cannot write no.out\.csv/],
])('%s gets one message, and changes no file', async (line, message) => {
  const before = contents();
  const { code, stdout, stderr } = await cairn(folder, line);
  expect(stderr).toMatch(/^cairn: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(contents()).toEqual(before);
});
