import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFormula } from '../../../src/shared/formula/check.ts';
import { FormulaError } from '../../../src/shared/formula/formula-error.ts';
import {
  aliases,
  functionNames,
  functions,
  signatureOf,
} from '../../../src/shared/formula/functions.ts';
import { quoteName, quoteText } from '../../../src/shared/formula/tokens.ts';
import type { ColumnShape } from '../../../src/shared/table.ts';

const COLUMNS: ColumnShape[] = [
  { name: 'a', type: 'number' },
  { name: 'x', type: 'number' },
  { name: 'unit price', type: 'number' },
  { name: 'town', type: 'text' },
  { name: 'paid', type: 'boolean' },
  { name: 'born', type: 'date' },
  { name: 'at', type: 'time' },
];

function errorOf(text: string, columns = COLUMNS): FormulaError {
  try {
    checkFormula(text, columns);
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
  throw new Error(`${text} was accepted.`);
}

// « and » mark what should be underlined.
test.each([
  ['«constructor»', 'no column "constructor"'],
  ['«this»', 'no column "this"'],
  ['«__proto__»', 'no column'],
  ['«constructor»("return 1")', 'no function'],
  ['«toString»(a)', 'no function'],
  ['x«.»y', 'backticks'],
  ['a«[0]»', 'An operator'],
  ['abs(a)«(»1)', 'cannot come here'],
  ['a =«>» 1', 'A value must come before ">"'],
  ['a«;» x', 'commas'],
  ['«-2^2»', '-(a^b) or (-a)^b'],
  ['«2^3^2»', 'two ways'],
  ['paid or «1 < a < 3»', 'a < b and b < c'],
  ['«a == x == paid»', 'two values at a time'],
  ['paid == «not» paid', 'in brackets'],
  ['paid «not» paid', 'must come before'],
  ['max(«a x»)', 'An operator or a comma'],
  ['max(a,«)»', 'A value must come'],
  ['«unit price» * 2', '`unit price`'],
  ['«unit» * 2', 'Did you mean `unit price`?'],
  ['1 + «Town»', 'Did you mean "town"?'],
  ['1 + «tonw»', 'Did you mean town?'],
  ['town == «Ely»', 'put it in quotes'],
  ['«"town"» == "Ely"', 'For the column, write town'],
  ['«"unit price"» > 1', 'write `unit price`'],
  ['«sqr»(a)', 'Did you mean "sqrt"?'],
  ['«today»()', 'same result every time'],
  ['«round(a, 1, 2)»', 'takes 1 or 2 values, and has 3'],
  ['a - «mean(a)»', 'cannot see the other rows'],
  ['2 * «(»a + 1', 'Close this bracket'],
  ['a«)»', 'No bracket is open'],
  ['town == «"Ely»', 'Close this with "'],
  ['town == «“»Ely”', 'straight quotes'],
  ['a «+»', 'A value must follow'],
  ['a > 1«,»000', 'thousands'],
  ['«1e999»', 'too large'],
  ['a > 1 «?» 1 : 0', 'if(condition'],
  ['a «between» 1 and 2', 'between(value, low, high)'],
  ['a == «null»', 'isMissing'],
  ['town != «""»', 'isMissing'],
  ['a == 1 or «2»', 'true or false is needed'],
  ['town == «1»', 'Put it in quotes'],
  ['«town» * 2', 'toNumber()'],
  ['born > «2020-01-01»', 'in quotes'],
  ['born > «"2023-02-29"»', 'not a date'],
  ['born > «"1/2/2023"»', 'not a date'],
  ['«at - at»', 'minutesBetween'],
  ['hour(«a»)', 'a date is needed'],
  ['if(paid, a, «"no"»)', 'a number is needed'],
  ['startOf(born, «"decade"»)', '"quarter"'],
  ['town in «"Ely"»', 'A list must follow'],
  ['«(1, 2)»', 'one value'],
])('refuses %s', (marked, reason) => {
  const error = errorOf(marked.replace(/[«»]/g, ''));
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  expect(error.reason).toContain(reason);
  expect([error.position, error.length]).toEqual([start, end - start]);
});

test('a bare word that is both a value and a column is refused', () => {
  const columns: ColumnShape[] = [{ name: 'missing', type: 'number' }];
  expect(errorOf('missing + 1', columns).reason).toContain('`missing`');
});

test('length and depth are limited, and what is just within the limits works', () => {
  const nested = (depth: number) => `${'('.repeat(depth)}a${')'.repeat(depth)}`;
  const chain = (terms: number) => Array(terms).fill('a').join('+');
  const text = (length: number) => `"${'a'.repeat(length - 2)}"`;
  for (const formula of [nested(64), chain(1000), text(20_000), `${'not '.repeat(1999)}paid`]) {
    expect(checkFormula(formula, COLUMNS).tree.end).toBe(formula.length);
  }
  expect(errorOf(nested(65)).reason).toContain('64 levels');
  expect(errorOf(`${'-'.repeat(1500)}a`).reason).toContain('64 levels');
  expect(errorOf(chain(1001)).reason).toContain('2,000 parts');
  expect(errorOf(text(20_001)).reason).toContain('20,000 characters');
});

test('any name and any text can be written', () => {
  const awkward = [
    '__proto__',
    'a`b',
    '`',
    'a"b',
    '[x]',
    'AND',
    'null',
    'if',
    '2x',
    '温度',
    'a\nb',
  ];
  const names = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', minLength: 1 }));
  const property = fc.property(names, (name) => {
    const formula = `${quoteName(name)} + ${quoteText(name)}`;
    const { reads, tree } = checkFormula(formula, [{ name, type: 'text' }]);
    expect(reads).toEqual([name]);
    expect(tree).toMatchObject({ inputs: [{ place: 0 }, { value: name }] });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a mutated formula gives a tree, or an error at a place within it', () => {
  const sound = fc.constantFrom(
    'if(not isMissing(a) and town in ("Ely", \'Rye\'), -(x ^ 2) % 3, [unit price])',
    'born + 1 >= "2020-01-01" or hour(at) <> 2 || town not like "E%" & a is not null',
    'switch(town, "a", toText(a), concat(left(town, 2), `unit price`, missing))',
  );
  const piece = fc.constantFrom(...'()[],"`\'-^!=<&.e1 \n😀', '', ' not ', ' in ', ' is ', 'null');
  const edits = fc.array(fc.tuple(fc.nat(80), fc.nat(12), piece), { minLength: 1, maxLength: 3 });
  const property = fc.property(sound, edits, (text, changes) => {
    for (const [at, cut, put] of changes) text = text.slice(0, at) + put + text.slice(at + cut);
    try {
      expect(checkFormula(text, COLUMNS).tree.end).toBeLessThanOrEqual(text.length);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      expect(Math.min(error.position, error.length)).toBeGreaterThanOrEqual(0);
      expect(error.position + error.length).toBeLessThanOrEqual(text.length);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});

test('the manual lists each function as the editor does, and no other', () => {
  const manual = readFileSync(new URL('../../../docs/formulas.md', import.meta.url), 'utf8');
  const rows = manual
    .slice(manual.indexOf('## Functions'))
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.split('|').slice(1, -1))
    .map((cells) => cells.map((cell) => cell.trim().replace(/[`\\]/g, '')));
  expect(rows).toEqual(
    functionNames.map((name) => [
      signatureOf(name),
      functions[name].help,
      aliases[name]?.join(', ') ?? '',
    ]),
  );
});
