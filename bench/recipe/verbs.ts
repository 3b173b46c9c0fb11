// Times one table verb on decoded chunks, on one thread: as a row step, or with Arquero.
import { table } from 'arquero';
import arquero from 'arquero/package.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import type { Step } from '../../src/shared/steps/description.ts';
import { planRecipe } from '../../src/shared/steps/plan.ts';
import { uniform } from '../../src/shared/random.ts';
import { pack } from '../../src/workers/model/packing.ts';
import { Tallies } from '../../src/workers/row-steps/row-step.ts';
import { applyStep } from '../../src/workers/row-steps/registry.ts';
import type { Column } from '../../src/workers/table/column.ts';
import { rowsKept, takeRows } from '../../src/workers/table/select.ts';
import type { Measurement } from '../contest.ts';

export type Verb = 'filter' | 'formula' | 'join';

const CHUNK_ROWS = 65_536;
const KEYS = 5000;

const [contestant, verb, rows] = process.argv.slice(2) as [string, Verb, string];
const draw = (seed: number, count: number, most: number): Float64Array =>
  new Float64Array(count).map((_, row) => Math.floor(uniform(seed, row) * most));
const chunks = Array.from({ length: Math.ceil(Number(rows) / CHUNK_ROWS) }, (_, chunk) => ({
  a: draw(2 * chunk, CHUNK_ROWS, KEYS),
  b: draw(2 * chunk + 1, CHUNK_ROWS, 100),
}));
const other = { a: new Float64Array(KEYS).map((_, key) => key), c: draw(-1, KEYS, 50) };

type Chunk = (typeof chunks)[number];

function withCairn(): (chunk: Chunk) => ArrayLike<number> {
  const steps: Record<Verb, Step> = {
    filter: { step: 'filter', formula: 'a > 1000 and b < 50' },
    formula: { step: 'formula', name: 'c', formula: 'a * 2 + b' },
    join: { step: 'join', table: 'other', key: 'a', on: 'a' },
  };
  const shapes = (names: string[]): { name: string; type: 'number' }[] =>
    names.map((name) => ({ name, type: 'number' }));
  const [{ step, plan }] = planRecipe(shapes(['a', 'b']), [steps[verb]], () => shapes(['a', 'c']));
  const aid = { key: 'other', bytes: pack([{ values: other.a }, { values: other.c }]) };
  return (chunk) => {
    const read = plan!.reads.map((name): Column => ({
      kind: 'numbers',
      values: chunk[name as 'a'],
    }));
    const { columns, keep } = applyStep(step, {
      ...{ count: CHUNK_ROWS, columns: read, types: read.map(() => 'number' as const) },
      ...{ plan: plan!, tallies: new Tallies(), firstRow: 0, tableRows: CHUNK_ROWS, aid },
    });
    const result = keep ? takeRows(read[0], rowsKept(keep)) : columns![0];
    return result.kind === 'numbers' ? result.values : [];
  };
}

function withArquero(): (chunk: Chunk) => ArrayLike<number> {
  const verbs = {
    filter: (chunk: Chunk) =>
      table(chunk).filter('d.a > 1000 && d.b < 50').array('a', Float64Array),
    formula: (chunk: Chunk) => table(chunk).derive({ c: 'd.a * 2 + d.b' }).array('c', Float64Array),
    join: (chunk: Chunk) => table(chunk).lookup(table(other), 'a', 'c').array('c', Float64Array),
  };
  return verbs[verb] as (chunk: Chunk) => ArrayLike<number>;
}

const apply = contestant === 'cairn' ? withCairn() : withArquero();
let [seconds, score] = [0, 0];
for (const chunk of chunks) {
  const startedAt = performance.now();
  const result = apply(chunk);
  seconds += (performance.now() - startedAt) / 1000;
  for (let row = 0; row < result.length; row++) score += result[row];
}
const { version } = contestant === 'cairn' ? manifest : arquero;
const measurement: Measurement = { version, seconds, score, peakBytes: null };
console.log(JSON.stringify(measurement));
