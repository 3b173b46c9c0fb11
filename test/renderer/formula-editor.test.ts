import { describe, expect, test } from 'vitest';
import { findCall, findOffers } from '../../src/renderer/prepare/formula/completion.ts';
import {
  readConditions,
  testsFor,
  writeConditions,
} from '../../src/renderer/prepare/formula/conditions.ts';
import { checkFormula } from '../../src/shared/formula/check.ts';
import type { ColumnShape } from '../../src/shared/table.ts';

const COLUMNS: ColumnShape[] = [
  { name: 'rooms', type: 'number' },
  { name: 'unit price', type: 'number' },
  { name: 'notes', type: 'text' },
  { name: 'paid', type: 'boolean' },
  { name: 'born', type: 'date' },
];

/** ¦ is the caret. */
const split = (marked: string) => [marked.replace('¦', ''), marked.indexOf('¦')] as const;

test.each([
  ['1 + ro¦', '1 + rooms¦'],
  ['ro¦mz + 1', 'rooms¦ + 1'],
  ['PRI¦ * 2', '`unit price`¦ * 2'],
  ['[unit p¦ + 1', '`unit price`¦ + 1'],
  ['`un¦ + `rooms`', '`unit price`¦ + `rooms`'],
  ['[un¦it price] + 1', '`unit price`¦ + 1'],
  ['rou¦', 'round(¦)'],
  ['ifnu¦(a, b)', 'coalesce¦(a, b)'],
  ['"ro¦', null],
  ['paid an¦', null],
  ['not¦', null],
  ['rooms¦', null],
  ['1 + ¦', null],
])('completes %s as %s', (marked, expected) => {
  const [text, caret] = split(marked);
  const completed = findOffers(text, caret, COLUMNS, false).map(
    ({ start, end, back, ...offer }) => {
      const cut = offer.text.length - back;
      return `${text.slice(0, start)}${offer.text.slice(0, cut)}¦${offer.text.slice(cut)}${text.slice(end)}`;
    },
  );
  expect(completed[0] ?? null).toBe(expected);
});

test.each([
  ['round(abs(x), ¦', 'round', 1],
  ['round((1 + ¦2), 1)', 'round', 0],
  ['if(x in (1, 2¦), 3, 4)', 'if', 0],
  ['if(a, 1, ¦b, 2, 3)', 'if', 0],
  ['if(a, ",", ¦3)', 'if', 2],
  ['if(a and (¦b), 1)', 'if', 0],
  ['max(1, 2, ¦', 'max', 0],
])('finds the call at %s', (marked, name, parameter) => {
  expect(findCall(...split(marked))).toEqual({ name, parameter });
});

describe('the builder of conditions', () => {
  test('writes finished rows, and leaves out the others', () => {
    const rows = [
      { column: 'unit price', test: 'atLeast', value: ' -2.5' },
      { column: 'rooms', test: 'equal', value: '1 or true' },
      { column: 'notes', test: 'in', value: 'a, b' },
      { column: 'notes', test: 'notContains', value: '") or ("' },
      { column: '', test: 'equal', value: '' },
    ] as const;
    expect(writeConditions({ joiner: 'or', rows: [...rows] }, COLUMNS)).toBe(
      '`unit price` >= -2.5 or notes in ("a", "b") or not contains(notes, """) or (""")',
    );
  });

  test.each(COLUMNS)('writes each comparison of $name soundly, and reads it back', (shape) => {
    const typed = { number: '-1', text: 'a b', date: '2024-03-01', boolean: '', time: '' };
    const rows = testsFor(shape.type).map(({ value: test }) => ({
      column: shape.name,
      test,
      value: /missing/i.test(test) ? '' : typed[shape.type],
    }));
    const text = writeConditions({ joiner: 'and', rows }, COLUMNS);
    expect(checkFormula(text, COLUMNS).type).toBe('boolean');
    expect(readConditions(text, COLUMNS)).toEqual({ joiner: 'and', rows });
  });

  test.each(['paid and rooms > 1 or paid', 'rooms + 1 > 2', 'rooms > "1"', 'gone == 1', 'rooms >'])(
    'leaves %s to the text box',
    (text) => expect(readConditions(text, COLUMNS)).toBeNull(),
  );
});
