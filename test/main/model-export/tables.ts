import { functions } from '../../../src/shared/formula/functions.ts';
import { uniform } from '../../../src/shared/random.ts';

/** Text that would end a comment, a string, a type or a script element, or reach a prototype. */
export const HOSTILE = [
  '__proto__',
  '*/ globalThis.ran = 1; /*',
  `</script><img src=x onerror=alert(1)><!--`,
  `'"\`\${globalThis.ran = 1}\\ }} @type é\u2028x`,
];

export type Row = Record<string, number | string | boolean | null>;

const TOWNS = ['Ely', 'Rye', 'Bath', ...HOSTILE];

export const towns = [
  ...TOWNS.map((name, place) => ({ name, rate: place ** 2, coast: place % 2 ? 'yes!' : 'no!' })),
  { name: 'Hull', rate: null, coast: 'far' },
];

/** Rows from 1000 on stray from the others: they have new categories, and numbers further out. */
export function rowAt(index: number): Row {
  const draw = (column: number) => uniform(index + 1, column);
  const pick = <Item>(column: number, items: Item[]) =>
    items[Math.floor(draw(column) * items.length)];
  const isNew = index >= 1000 && index % 3 === 0;
  const x = Math.round((draw(0) * 2 - 0.7) * (isNew ? 4000 : 1000)) / 1000;
  const n = 1 + Math.floor(draw(1) * 28);
  const town = pick(2, isNew ? ['Hull', 'Atlantis', 'constructor'] : TOWNS);
  const shop = Math.floor(draw(3) * (isNew ? 130 : 100));
  const signal = 3 * x + n / 10 + (town.length % 4) + (shop % 3) + draw(4);
  const cells: [string, Row[string]][] = [
    ['x', x],
    ['n', n],
    ['town', town],
    ['shop', `s${shop}`],
    ['flag', draw(5) > 0.5],
    ['when', new Date(Date.UTC(2020, 0, 1) + Math.floor(draw(6) * 1e8) * 1000).toISOString()],
    ['clock', `${10 + (n % 12)}:${20 + n}:05`],
    ['word', pick(7, [' Café  noir', 'tea-2', 'TEA-3', '12.5', '2021-03-04', '09:30', 'true'])],
    ['packed', `${n}x${pick(8, ['a', 'b'])}`],
    ...HOSTILE.map((name, place): [string, number] => [name, Math.floor(draw(9 + place) * 9)]),
  ];
  return Object.fromEntries([
    ...cells.map(([name, cell], column) => [name, draw(20 + column) < 0.06 ? null : cell]),
    ['amount', Math.round(100 * (5 + signal)) / 10],
    ['pair', HOSTILE[Number(signal > 5)]],
    ['kind', HOSTILE[Math.max(0, Math.min(3, Math.floor(signal / 2.5)))]],
  ]);
}

export const TARGETS = ['amount', 'pair', 'kind'];

export const trainingRows = Array.from({ length: 300 }, (_, index) => rowAt(index));
export const newRows = [
  ...Array.from({ length: 70 }, (_, index) => rowAt(1000 + index)),
  Object.fromEntries(Object.keys(rowAt(0)).map((name) => [name, null])),
];

export function toCsv(rows: Row[]): string {
  const cell = (value: Row[string]) =>
    value === null ? '' : `"${String(value).replaceAll('"', '""')}"`;
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))];
  return lines.map((cells) => `${cells.map(cell).join(',')}\n`).join('');
}

const BY_TYPE = {
  number: 'x',
  text: 'word',
  boolean: 'flag',
  date: 'when',
  time: 'clock',
  clock: 'when',
  any: 'word',
  same: 'x',
};
const BY_NAME: Record<string, string> = {
  ...{
    period: '"month"',
    part: '"a"',
    separator: '"-"',
    old: '"a"',
    filler: '"_"',
    pattern: '"t%"',
  },
  ...{ count: '2', length: '8', digits: '1', place: '1', start: '2', base: 'n', months: 'n' },
  ...{ year: '2020', month: '2', day: 'n', hour: '3', minute: 'n', second: 'n', divisor: 'n' },
  ...{ to: 'addDays(when, n * n)', low: '0', high: '1', match: '"tea-2"', otherwise: 'n' },
};

/** A column for each function, made from its description, so a new one is tried as well. */
export const everyFunction = Object.entries(functions).map(([name, { takes }]) => {
  const values = Object.entries(takes).map(([key, type]) => {
    const value = BY_NAME[key.replace('?', '')] ?? BY_TYPE[type];
    return key.endsWith('…') ? `${value}, ${type === 'boolean' ? 'n > 9' : 'n / 20'}` : value;
  });
  return { step: 'formula', name: `of_${name}`, formula: `${name}(${values.join(', ')})` };
});

export const everyRowStep = [
  { step: 'dropDuplicates' },
  { step: 'sample', share: 0.5 },
  { step: 'drop', columns: ['pair', 'kind', 'shop'] },
  { step: 'join', table: 'towns', key: 'town', on: 'name' },
  ...everyFunction,
  {
    step: 'formula',
    name: 'operators',
    formula: 'if(!(x < 0) && n in (1, 2, 3) || x >= 1, -x * 2 / n, x ^ 2 - n % 3)',
  },
  { step: 'formula', name: 'literal', formula: `town == "</script>*/" || contains(town, "*/")` },
  { step: 'filter', formula: 'n != 7' },
  { step: 'dropMissing', columns: ['flag'] },
  {
    step: 'split',
    separator: 'x',
    keep: true,
    parts: [{ column: 'packed', name: 'long', type: 'number' }],
  },
  { step: 'extract', parts: [{ column: 'packed', start: -1, name: 'last' }] },
  { step: 'rename', names: [{ from: 'long', to: 'constructor' }] },
  { step: 'missingCodes', rules: [{ column: 'constructor', codes: ['9'] }] },
  { step: 'validRange', ranges: [{ column: 'x', min: -0.5, max: 2 }] },
  { step: 'fill', values: [{ column: 'x', value: '0.25' }] },
  { step: 'tidy', columns: ['word'], accents: true },
  {
    step: 'recode',
    column: 'word',
    name: 'drink',
    values: [{ from: ['tea-2', 'tea-3'], to: HOSTILE[1] }],
  },
  { step: 'retype', columns: ['word'], type: 'number' },
  { step: 'dateParts', columns: ['when'], parts: ['year', 'month', 'week', 'weekday', 'hour'] },
  { step: 'timestamp', year: 'when_year', month: 'when_month', day: 'n' },
  { step: 'weekend', column: 'when' },
  { step: 'minutes', columns: ['clock'], suffix: '_minutes' },
  { step: 'cycle', cycles: [{ column: 'when_hour' }] },
  { step: 'transform', columns: ['n'], suffix: '_log' },
  { step: 'bins', columns: ['n'], by: 'width', width: 5 },
];
