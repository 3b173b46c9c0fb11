import type { ExperimentInput } from '../../src/shared/experiment.ts';
import { csv } from '../e2e/tables.ts';
import { randomStream } from '../fixtures/random.ts';
import { everyModel } from '../main/explain/every-model.ts';

const NAMES = ['id', 'day', 'year', 'clock', 'shop', 'city', 'pair', 'code', 'width', 'depth'];
const TARGETS = ['price', 'sold', 'size'];
const SHOPS = ['s1', 's2', 's3', 's4'];
const CITIES = [' Évora', 'evora', 'Oslo', 'Lima ', 'Pune'];

/** Made-up sales, with a target for each task. */
export function sales(rows: number, seed: number): string {
  const random = randomStream(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  return csv([...NAMES, ...TARGETS], rows, (row) => {
    const [width, depth, shop, hour] = [1 + below(90) / 10, below(50), below(4), below(24)];
    const price = 20 + 6 * width + depth + 9 * shop + hour + below(12);
    return [
      row,
      new Date(Date.UTC(2021, 0, 1 + below(700))).toISOString().slice(0, 10),
      2019 + below(4),
      hour * 100 + below(60),
      SHOPS[shop],
      CITIES[below(5)],
      `${'abc'[below(3)]};${below(9)}`,
      `X${below(7)}`,
      row % 17 === 3 ? '' : width,
      row % 13 === 5 ? 9999 : depth,
      price,
      price + below(30) > 120 ? 'yes' : 'no',
      ['small', 'medium', 'large'][Math.min(2, Math.floor((width + below(2)) / 3.6))],
    ];
  });
}

export const shops = csv(['shop', 'floor', 'chain'], 4, (row) => [
  SHOPS[row],
  40 * (row + 1),
  ['red', 'blue'][row % 2],
]);

/** With a shop, a city and a width that training never saw. */
export const newRows = `${sales(7, 2)}\n7,2024-02-29,2024,0,s9,Quito,z;1,X9,99,,100,no,large\n`;

const ROW_STEPS = [
  { step: 'dropDuplicates' },
  { step: 'sample', share: 0.95 },
  { step: 'dropMissing', columns: ['shop'] },
  { step: 'drop', columns: ['id'] },
  { step: 'rename', names: [{ from: 'city', to: 'town' }] },
  { step: 'join', table: 'shops', key: 'shop', on: 'shop' },
  { step: 'missingCodes', rules: [{ column: 'depth', codes: ['9999'] }] },
  { step: 'validRange', ranges: [{ column: 'depth', min: 1, max: 48 }], outside: 'clip' },
  { step: 'fill', values: [{ column: 'depth', value: '25' }] },
  { step: 'split', separator: ';', parts: [{ column: 'pair', name: 'letter' }] },
  { step: 'extract', parts: [{ column: 'code', start: 2, name: 'digit' }] },
  { step: 'retype', columns: ['digit'], type: 'number' },
  { step: 'tidy', columns: ['town'], accents: true },
  { step: 'recode', column: 'town', values: [{ from: ['pune'], to: 'lima' }] },
  { step: 'dateParts', columns: ['day'], parts: ['month'] },
  { step: 'timestamp', year: 'year', name: 'since' },
  { step: 'weekend', column: 'day' },
  { step: 'minutes', columns: ['clock'] },
  { step: 'cycle', cycles: [{ column: 'day_month', period: 12 }] },
  { step: 'transform', columns: ['floor'], method: 'sqrt' },
  { step: 'bins', columns: ['digit'], by: 'width', width: 3 },
  { step: 'formula', name: 'area', formula: 'width * depth' },
  { step: 'filter', formula: 'clock > 5' },
];

const COLUMNS = ['shop', 'town', 'letter', 'digit_bin', 'chain', 'floor', 'width', 'depth', 'area'];
const TIMES = ['clock', 'since', 'weekend', 'day_month_sin'];

const FITTED_STEPS = [
  { step: 'dropUseless' },
  { step: 'impute', method: 'median' },
  { step: 'outliers', columns: ['area'], action: 'clip' },
  { step: 'poolRare', columns: ['town'], keep: 2 },
  { step: 'index', columns: ['letter'] },
  { step: 'oneHot', columns: ['chain'] },
  { step: 'targetEncode', columns: ['shop'] },
  { step: 'standardise', columns: ['clock', 'since'] },
  { step: 'minMax', columns: ['floor'] },
  { step: 'ramps', columns: ['depth'], pieces: 3 },
  { step: 'selectBest', k: 12 },
];

const data = { main: { dataset: 'sales' } };

function without(target: string): string[] {
  return ['id', 'day', 'pair', 'code', ...TARGETS.filter((name) => name !== target)];
}

const numbers = everyModel('regression');

/** Between them they have every step, every learner and task, bands, bags and every kind of stack. */
export const experiments: ExperimentInput[] = [
  {
    ...numbers,
    name: 'Every step',
    data,
    target: 'price',
    recipe: [
      ...ROW_STEPS,
      { step: 'keep', columns: [...COLUMNS, ...TIMES, 'price'] },
      ...FITTED_STEPS,
    ],
    stack: [
      ...numbers.stack,
      { name: 'weighed', members: ['tree', 'linear'] },
      { name: 'same-rows', method: 'sameRows', learner: 'linear', members: ['gbt', 'glm'] },
    ],
  },
  { ...everyModel('binary'), name: 'Two classes', data, target: 'sold', ignore: without('sold') },
  { ...everyModel('many'), name: 'Three classes', data, target: 'size', ignore: without('size') },
];

export const autopilot: ExperimentInput = {
  name: 'Autopilot',
  data,
  target: 'sold',
  ignore: [...without('sold'), 'year', 'clock', 'city'],
  split: { folds: 2 },
  autopilot: { validation: 'given' },
  budget: 1,
};

export const unfinished: ExperimentInput = {
  name: 'Unfinished',
  data,
  target: 'price',
  ignore: without('price'),
  split: { folds: 2 },
  learners: [
    { learner: 'linear', grid: { regParam: [0.1] } },
    { learner: 'tree', grid: { minInstancesPerNode: [1, 2, 3, 4, 5, 6] } },
  ],
};
