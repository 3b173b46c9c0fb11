import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchOptions } from '../../src/renderer/components/search-options.ts';
import {
  columnsFor,
  isInForce,
  labelOfChoice,
  readTexts,
  readTyped,
  withValue,
  writeTexts,
} from '../../src/renderer/prepare/form/values.ts';
import { inKindOrder, listStep } from '../../src/renderer/prepare/step-list.ts';
import { steps } from '../../src/shared/steps/registry.ts';

const { parameters } = steps.sample;

test('a value alone puts its own field in force, and emptying it does not undo that', () => {
  expect(isInForce(parameters, { rows: 5 }, 'rows')).toBe(true);
  expect(isInForce(parameters, { rows: 5 }, 'share')).toBe(false);
  expect(withValue(parameters, { rows: 5 }, 'rows', undefined)).toEqual({ by: 'rows' });
});

test('another choice takes away the values that had a meaning only under the last', () => {
  const step = { step: 'sample', by: 'share', share: 0.5, seed: 3, off: true };
  expect(withValue(parameters, step, 'by', 'rows')).toEqual({
    step: 'sample',
    by: 'rows',
    seed: 3,
    off: true,
  });
});

test('what is typed for a number is a finite number or stays text', () => {
  const typed = [' 0.5', '1e999', '-', ''].map((text) => readTyped(parameters.share, text));
  expect(typed).toEqual([0.5, '1e999', '-', undefined]);
});

test('a list is read at its commas, unless they are in quotes', () => {
  expect(readTexts(' 9999 ,n/a,, "a, b" , "", 5" nail, "open,')).toEqual([
    '9999',
    'n/a',
    'a, b',
    '',
    '5" nail',
    '"open',
  ]);
});

test('any list comes back from its field as it was', () => {
  const text = fc.string({ unit: fc.constantFrom('a', ' ', ',', '"', '\t') });
  fc.assert(
    fc.property(fc.array(text), (texts) => {
      expect(readTexts(writeTexts(texts))).toEqual(texts);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a column field offers only the types that it takes', () => {
  const columns = [
    { name: 'town', type: 'text' },
    { name: 'rent', type: 'number' },
  ] as const;
  const parameter = { kind: 'column', label: '', help: '', default: '', types: ['text'] } as const;
  const choices = { columns, tables: new Map(), tableNames: [] };
  expect(columnsFor(parameter, {}, choices)).toEqual([columns[0]]);
  expect(columnsFor({ ...parameter, of: 'table' }, { table: 'gone' }, choices)).toEqual([]);
});

test('choices read as words', () => {
  expect(['dayOfYear', 'Monday is 1', ','].map(labelOfChoice)).toEqual([
    'Day of year',
    'Monday is 1',
    ',',
  ]);
});

test('a search puts an exact name first, and a mention in the help last', () => {
  const options = [
    { value: 'a', label: 'Age', help: 'In years' },
    { value: 'b', label: 'leap year' },
    { value: 'c', label: 'yearly' },
    { value: 'd', label: 'Year' },
    { value: 'e', label: 'month' },
  ];
  expect(searchOptions(options, 'year').map(({ value }) => value)).toEqual(['d', 'c', 'b', 'a']);
});

test('a step of another version is listed under its name, among the row steps', () => {
  const recipe = [{ step: 'impute' }, { step: '__proto__' }, { step: 'drop' }];
  expect(inKindOrder(recipe).map((step) => listStep(step, 0, 0).label)).toEqual([
    '__proto__',
    'Drop columns',
    steps.impute.label,
  ]);
});
