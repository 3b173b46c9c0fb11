import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compute, type Table } from './compute.ts';

// The twin is untyped on purpose: it shares nothing with the checker.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Loose = any;
type Row = Record<string, Loose>;

/** A formula's text, and the same formula as a function of one row. */
interface Twin {
  text: string;
  at: (row: Row) => Loose;
}

type Source = fc.Arbitrary<Twin>;

function lenient(pattern: string, sources: Source[], apply: (...values: Loose[]) => Loose): Source {
  return fc.tuple(...sources).map((twins) => ({
    text: pattern.replace(/\$(\d)/g, (_, place) => twins[place].text),
    at: (row) => apply(...twins.map(({ at }) => at(row))),
  }));
}

function strict(pattern: string, sources: Source[], apply: (...values: Loose[]) => Loose): Source {
  return lenient(pattern, sources, (...values) => {
    const result = values.includes(null) ? null : apply(...values);
    return typeof result !== 'number' ? result : Number.isFinite(result) ? result + 0 : null;
  });
}

function leaves(columns: string[], constants: unknown[]): Source {
  return fc.constantFrom<Twin>(
    ...columns.map((name) => ({ text: name, at: (row: Row) => row[name] })),
    ...constants.map((value) => ({ text: JSON.stringify(value), at: () => value })),
  );
}

const choose = (condition: Loose, a: Loose, b: Loose) =>
  condition === null ? null : condition ? a : b;
const both = (a: Loose, b: Loose) => (a === false || b === false ? false : a && b);
const either = (a: Loose, b: Loose) => (a || b ? true : a === null ? null : b);
const same = (a: Loose, b: Loose) => (a === null || b === null ? null : a === b);
const depth = { maxDepth: 4, depthSize: 'xlarge', depthIdentifier: 'formula' } as const;

const formulas = fc.letrec<Record<'number' | 'text' | 'truth', Twin>>((tie) => {
  const [n, s, b] = [tie('number'), tie('text'), tie('truth')];
  return {
    number: fc.oneof(
      depth,
      leaves(['x', 'y'], [0, 2, 0.5]),
      strict('($0 + $1)', [n, n], (x, y) => x + y),
      strict('($0 - $1)', [n, b], (x, y) => x - y),
      strict('($0 * -$1)', [n, n], (x, y) => x * -y),
      strict('($0 / $1)', [n, n], (x, y) => x / y),
      strict('($0 ^ $1)', [n, n], (x, y) => x ** y),
      strict('sqrt($0)', [n], Math.sqrt),
      strict('length($0)', [s], (text) => [...text].length),
      lenient('if($0, $1, $2)', [b, n, n], choose),
      lenient('coalesce($0, $1, $2)', [n, n, n], (x, y, z) => x ?? y ?? z),
      lenient('max($0, $1)', [n, n], (x, y) => (x === null ? y : Math.max(x, y ?? x))),
    ),
    text: fc.oneof(
      depth,
      leaves(['s', 't'], ['a', 'B😀']),
      strict('upper($0)', [s], (text) => text.toUpperCase()),
      strict('($0 + $1)', [s, s], (x, y) => x + y),
      strict('left($0, 1)', [s], (text) => [...text][0]),
      strict('toText($0)', [n], String),
      lenient('concat($0, "-", $1)', [s, n], (x, y) => `${x ?? ''}-${y ?? ''}`),
      lenient('if($0, $1, $2)', [b, s, s], choose),
      lenient('nullIf($0, $1)', [s, s], (x, y) => (x === y ? null : x)),
      lenient('switch($0, $1, $2, $3)', [n, n, s, s], (x, y, z, w) =>
        x === null ? null : x === y ? z : w,
      ),
    ),
    truth: fc.oneof(
      depth,
      leaves(['p'], [true, false]),
      strict('($0 < $1)', [n, n], (x, y) => x < y),
      strict('($0 >= $1)', [n, n], (x, y) => x >= y),
      strict('($0 <= $1)', [s, s], (x, y) => x <= y),
      strict('($0 <> $1)', [s, s], (x, y) => x !== y),
      strict('contains($0, $1)', [s, s], (x, y) => x.includes(y)),
      strict('(not $0 > $1)', [n, n], (x, y) => !(x > y)),
      lenient('($0 or $1 and $2)', [b, b, b], (x, y, z) => either(x, both(y, z))),
      lenient('isMissing($0)', [s], (x) => x === null),
      lenient('($0 in ($1, $2))', [n, n, n], (x, y, z) => either(same(x, y), same(x, z))),
      lenient('($0 in ($1, "a"))', [s, s], (x, y) => either(same(x, y), same(x, 'a'))),
    ),
  };
});

test('random formulas give what a row-by-row evaluator gives', () => {
  const number = fc.constantFrom(null, 0, 1, 2, -3, 0.5, 1e200);
  const text = fc.constantFrom(null, 'a', 'ab', 'B😀', 'é');
  const row = fc.record({ x: number, y: number, s: text, t: text, p: fc.option(fc.boolean()) });
  const rows = fc.array(row, { minLength: 1, maxLength: 40, size: 'max' });
  const types = { x: 'number', y: 'number', s: 'text', t: 'text', p: 'boolean' } as const;

  const property = fc.property(fc.oneof(...Object.values(formulas)), rows, (twin, rows: Row[]) => {
    const table: Table = Object.fromEntries(
      Object.entries(types).map(([name, type]) => [name, [type, rows.map((row) => row[name])]]),
    );
    expect(compute(twin.text, table).cells).toEqual(rows.map(twin.at));
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
