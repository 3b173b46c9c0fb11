import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { functionNames } from '../../../../src/shared/formula/functions.ts';
import type { Cell } from '../../../../src/shared/table.ts';
import { compute, type Table } from './compute.ts';

// Far from UTC, and with summer time, so that any use of local time would show.
beforeAll(() => void vi.stubEnv('TZ', 'Pacific/Chatham'));
afterAll(() => void vi.unstubAllEnvs());

/** Weeks and days of the year are from pandas. */
const EXACT: [string, Cell][] = [
  ['=1 + 2 * 3 - 4 / 8', 6.5],
  ['10 - 3 - 2', 5],
  ['-(2^2) + (-2)**2 * 2^-1', -2],
  ['-7 % 3 & "," & MOD(7, -3) & "," & 6 % -3', '2,-2,0'],
  ['power(missing, 0)', null],
  ['true + (2 > 1)', 2],
  ['NOT 1 = 2 AND 2 <> 3 Or FALSE', true],
  ['true or true and false', true],
  ['1 < 2 & 2 < 1 | ~(1 > 2)', true],
  ['and(true, 1 < 2, or(false, true))', true],
  ['missing and false', false],
  ['missing or true', true],
  ['missing and true', null],
  ['not missing', null],
  ['2 in [1, 2] and "c" not in ("a", "b")', true],
  ['1 / 0 is null and 1 is not null and IS_NULL(trim(" "))', true],
  ['isMissing(0)', false],
  ['between(2, 2, 3) and not between("a", "b", "c")', true],
  ['if(false, 1, true, 2, 3)', 2],
  ['if(false, 1)', null],
  ['if(missing, "a", "b")', null],
  ['switch("b", "a", 1, "b", 2, 3) + switch(9, 1, 10, 20)', 22],
  ['coalesce(missing, 1 / 0, 3)', 3],
  ['nullIf(9999, 9999)', null],
  ['abs(-2) + sign(-9)', 1],
  ['round(2.5) & " " & round(-2.5) & " " & round(-0.2)', '3 -3 0'],
  ['round(1.005, 2) & " " & round(1250, -2) & " " & round(1e300, 20)', '1.01 1300 1e+300'],
  ['concat(floor(-1.5), ceil(-1.5), trunc(1.5))', '-2-11'],
  ['sqrt(9) + log10(1000) + log2(8) + log(1000, 10) + ln(1) + exp(0)', 13],
  ['log(2, 0)', null],
  ['concat(min(3, missing, 1), max(missing, 2), max("a", "b"), min("a", missing))', '12ba'],
  ['sum(1, missing, 2) + mean(1, missing, 2)', 4.5],
  ['clip(7, 0, 5)', 5],
  ['length("a😀b") + position("a😀b", "b") + position("a", "z")', 6],
  ['upper("ßi") + lower("ÉI")', 'SSIéi'],
  ['left("😀ab", 1) + right("ab😀", 2) + right("ab", 0) + right("ab", 9)', '😀b😀ab'],
  ['substring("abcdef", 2, 3) + mid("abc", 3)', 'bcdc'],
  ['substring("abc", 0)', null],
  ['splitPart("a,b,c", ",", 2) + splitPart("a,b,c", ",", -1)', 'bc'],
  ['splitPart("a,b", ",", 3)', null],
  ['replace("a.b.c", ".", "$&")', 'a$&b$&c'],
  [`'it''s ' || """a\\b"""`, `it's "a\\b"`],
  ['"a" + missing', null],
  ['padLeft("7", 3, "0") + padRight("a", 4, "xy") + padLeft("abc", 2, "0")', '007axyxabc'],
  ['contains("abc", "b") and startsWith("abc", "a") and not endsWith("abc", "C")', true],
  ['"mississippi" like "m%iss_p%" and not like("abc", "a.c") and "😀" like "_"', true],
  ['"abc" not like "%b"', true],
  ['date(2024, 2, 29) + time(14, 30, 5)', '2024-02-29T14:30:05'],
  ['date(2023, 2, 29)', null],
  ['date(9999, 12, 31) + 1', null],
  ['time(9, 60)', null],
  ['date(2024, 3, 1) - "2024-02-01" + daysBetween("2024-01-01 12:00", "2024-01-01")', 28.5],
  ['addDays(date(2024, 3, 1) - 1, 0.5)', '2024-02-29T12:00:00'],
  ['addMonths("2024-01-31", 1)', '2024-02-29'],
  ['concat(week("2021-01-03"), " ", week("2024-12-30"), " ", dayOfYear("2020-12-31"))', '53 1 366'],
  ['concat(year("1969-12-28 23:30"), quarter("1969-12-28"), month("1969-12-28"))', '1969412'],
  ['concat(day("1969-12-28 23:30"), weekday("1969-12-28"), isWeekend("1969-12-28"))', '287true'],
  ['concat(hour("1969-12-28 23:30:15"), minute(time(1, 2)), second("9:00:15"))', '23215'],
  ['startOf("2024-08-18 10:00", "week")', '2024-08-12'],
  ['startOf("2024-08-18", "quarter")', '2024-07-01'],
  ['yearsBetween("2000-06-15", "2024-06-14")', 23],
  ['monthsBetween("2024-03-15", "2024-01-16")', -1],
  ['hoursBetween("2024-04-06", "2024-04-08") + minutesBetween(time(9, 0), "9:30")', 78],
  ['toNumber(" -1.5e1 ") + toNumber(true)', -14],
  ['coalesce(toNumber("0x10"), toNumber("1,5"), toNumber(" "))', null],
  ['toText(date(2024, 3, 1)) + toText(0.5)', '2024-03-010.5'],
  ['toDate("1 March 2024")', '2024-03-01'],
  ['toDate("2024-03-01T00:30:00+01:00")', '2024-02-29T23:30:00'],
  ['toDate("1/2/2024")', null],
  ['toTime("2:30 pm") == toTime(toDate("2024-03-01 14:30"))', true],
];

/** From NumPy. */
const CLOSE: [string, number][] = [
  ['log1p(0.5)', 0.4054651081081644],
  ['log(2)', 0.6931471805599453],
  ['atan2(1, 2)', 0.4636476090008061],
  ['sin(1)', 0.8414709848078965],
  ['cos(1)', 0.5403023058681398],
  ['tan(1)', 1.5574077246549023],
  ['degrees(asin(0.5))', 30],
  ['acos(0.5)', 1.0471975511965976],
  ['atan(2)', 1.1071487177940904],
  ['radians(90) / pi()', 0.5],
];

test.each(EXACT)('%s is %j', (text, expected) => {
  expect(compute(text).cells).toEqual([expected]);
});

test.each(CLOSE)('%s is near %d', (text, expected) => {
  expect(compute(text).cells[0]).toBeCloseTo(expected, 13);
});

test('every function has an example above', () => {
  const all = [...EXACT, ...CLOSE].map(([text]) => text).join(' ');
  expect(functionNames.filter((name) => !new RegExp(`\\b${name}\\(`, 'i').test(all))).toEqual([]);
});

test.each([
  ['ln(x) + 1', ['', 'ln', 'ln', '', 'ln']],
  ['1 / x + sqrt(x)', ['', 'divide', 'sqrt', '', 'sqrt']],
  ['if(x > 0, ln(x), missing)', ['', '', '', '', 'ln']],
  ['if(ln(x) > 0, "a", "b")', ['', 'ln', 'ln', '', 'ln']],
  ['coalesce(ln(x), 0)', ['', '', '', '', '']],
  ['x > 0 and ln(x) > 0', ['', '', '', '', 'ln']],
])('%s blames only what reaches the result', (text, causes) => {
  expect(compute(text, { x: ['number', [2, 0, -1, null, Infinity]] }).causes).toEqual(causes);
});

test('text cannot grow past the limit, but long text can be worked on', () => {
  const table: Table = { s: ['text', ['a'.repeat(100), 'a'.repeat(101), 'a'.repeat(20_000)]] };
  const { cells, causes } = compute('length(replace(s, "a", s))', table);
  expect([cells, causes[1]]).toEqual([[10_000, null, null], 'replace']);
  expect(compute('length(replace(s, "a", "b") + "")', table).cells).toEqual([100, 101, 20_000]);
  expect(compute('padLeft("a", 1e9, "b")').causes).toEqual(['padLeft']);
  expect(compute(`s like "${'%a'.repeat(99)}b"`, table).cells).toEqual([false, false, false]);
});

test('a long formula, which takes a block of rows at a time, gives the same rows', () => {
  const rows = Array.from({ length: 20_000 }, (_, row) => row % 7);
  const sum = `x${'+0'.repeat(990)}`;
  const { cells, causes } = compute(`toText(420 / (${sum}))`, { x: ['number', rows] });
  expect(cells).toEqual(rows.map((x) => (x === 0 ? null : String(420 / x))));
  expect(causes).toEqual(rows.map((x) => (x === 0 ? 'divide' : '')));
});

test('a table with no rows gives no rows', () => {
  expect(compute('upper(s) + "a"', { s: ['text', []] }).cells).toEqual([]);
});
