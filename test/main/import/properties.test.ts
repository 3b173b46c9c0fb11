import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { InputError } from '../../../src/shared/errors.ts';
import { Harness } from './harness.ts';

const harness = new Harness(2);
const alone = new Harness(1);

const pieces = fc.constantFrom('a', 'é', '😎', ' ', ',', ';', '\t', '"', '\n', '\r\n', '\r', '7');
const words = fc.array(pieces, { maxLength: 6 }).map((middle) => `w${middle.join('')}z`);
const days = fc.integer({ min: -30_000, max: 30_000 }).map((day) => new Date(day * 86_400_000));

const tables = fc.array(
  fc.tuple(
    fc.integer(),
    fc.option(words),
    fc.option(fc.double({ min: -1e12, max: 1e12, noNaN: true }).map((value) => value + 0)),
    fc.option(days.map((day) => day.toISOString().slice(0, 10))),
    fc.option(fc.boolean()),
  ),
  { minLength: 1, maxLength: 25 },
);

const dialects = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  decimal: fc.constantFrom('.', ','),
  addBOM: fc.boolean(),
  quotesAll: fc.boolean(),
  endsLastLine: fc.boolean(),
});

type Dialect = typeof dialects extends fc.Arbitrary<infer Value> ? Value : never;

const sizes = fc.record({
  bytes: fc.integer({ min: 1, max: 300 }),
  records: fc.integer({ min: 1, max: 30 }),
});

/** A quote inside an unquoted cell is left bare, as careless writers leave it. */
function write(rows: unknown[][], dialect: Dialect): Buffer {
  const { separator, lineEnd, decimal, quotesAll } = dialect;
  const spell = (cell: unknown): string => {
    const text = typeof cell === 'number' ? `${cell}`.replace('.', decimal) : `${cell ?? ''}`;
    const needsQuotes = quotesAll || text.includes(separator) || /[\r\n]/.test(text);
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = [['id', 'word', 'size', 'day', 'flag'], ...rows].map((row) =>
    row.map(spell).join(separator),
  );
  const text = lines.join(lineEnd) + (dialect.endsLastLine ? lineEnd : '');
  return iconv.encode(text, dialect.encoding, { addBOM: dialect.addBOM });
}

it('reads back a written table, whatever the dialect and wherever chunks end', async () => {
  const property = fc.asyncProperty(tables, dialects, sizes, async (rows, dialect, size) => {
    const { cells, said } = await harness.load(write(rows, dialect), {}, size);
    if (!said.includes('is ambiguous')) expect(cells).toEqual(rows);
  });
  await fc.assert(property, { seed: 11, numRuns: 200 });
});

it('gives the same chunks, summaries and warnings on one thread as on two', async () => {
  const property = fc.asyncProperty(tables, dialects, sizes, async (rows, dialect, size) => {
    const content = write([...rows, ['x', 1, 'NA']], dialect);
    expect(await alone.load(content, {}, size)).toEqual(await harness.load(content, {}, size));
  });
  await fc.assert(property, { seed: 12, numRuns: 25 });
});

it('gives mutated bytes an InputError, or one result wherever chunks end', async () => {
  const bytes = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"\'\\\r\n,; #')));
  const edits = fc.array(fc.tuple(fc.nat(), bytes), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(
    tables,
    dialects,
    sizes,
    edits,
    async (rows, dialect, size, changes) => {
      const content = write(rows, { ...dialect, encoding: 'utf-8' });
      for (const [at, byte] of changes) content[at % content.length] = byte;
      const outcome = (chunkSize?: typeof size) =>
        harness.load(content, {}, chunkSize).then(
          ({ cells }) => cells,
          (error: unknown) => {
            if (error instanceof InputError) return error.message;
            throw error;
          },
        );
      expect(await outcome(size)).toEqual(await outcome());
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 200 });
});
