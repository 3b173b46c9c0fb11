import type { ColumnarFile } from '../../../workers/import/columnar/columnar-file.ts';
import type { Layout } from '../../../workers/import/columnar/layout.ts';
import type { PieceInput } from '../../../workers/import/columnar/read-piece.ts';
import type { ParsedChunk } from '../../../workers/import/delimited/parse.ts';
import type { TaskTraits } from '../../scheduler/job.ts';
import { type InputFile, type Opening, type Piece, type Source, WORK_PER_BYTE } from '../source.ts';
import { type Cut, cutGroups } from './columnar-pieces.ts';

const OPEN_WORK = 1e7;
const SAMPLE_SIZE = { records: 1000, bytes: 2 ** 20 };
/** A byte of typed values against a byte of CSV, in the time that it takes. */
const CSV_BYTES_PER_BYTE = 0.5;
/** The pages or buffers that all threads together may have unpacked. */
const BLOCK_BUDGET = 2 ** 27;

export async function openParquetFile(input: InputFile, { job }: Opening): Promise<Source> {
  const file: ColumnarFile = { ...input, format: 'parquet' };
  const layout = await job.add({ task: 'openParquet', input: { file }, ...openingTraits(file) });
  return sourceOf(file, layout, job.threads, (spec) => job.add({ task: 'readParquet', ...spec }));
}

export async function openArrowFile(input: InputFile, opening: Opening): Promise<Source> {
  const { job, isPreview } = opening;
  const file: ColumnarFile = { ...input, format: 'arrow' };
  const traits = openingTraits(file);
  const layout = await job.add({ task: 'openArrow', input: { file, isPreview }, ...traits });
  return sourceOf(file, layout, job.threads, (spec) => job.add({ task: 'readArrow', ...spec }));
}

function openingTraits({ name }: ColumnarFile): TaskTraits {
  return { label: `Opening ${name}`, family: 'data', work: OPEN_WORK };
}

function sourceOf<Schema, Place>(
  file: ColumnarFile,
  { names, declared, warnings, schema, groups, largestBlock }: Layout<Schema, Place>,
  threads: number,
  run: (spec: TaskTraits & { input: PieceInput<Schema, Place> }) => Promise<ParsedChunk>,
): Source {
  // Where blocks are large, pieces queue for a few turns, however many threads there are.
  const atOnce = Math.max(1, Math.floor(BLOCK_BUDGET / Math.max(1, largestBlock)));
  const turns: Promise<unknown>[] = [];
  const inTurn = (start: () => Promise<ParsedChunk>): Promise<ParsedChunk> => {
    if (atOnce >= threads) return start();
    const turn = turns.length === atOnce ? turns.shift() : undefined;
    const read = turn ? turn.then(start) : start();
    turns.push(Promise.allSettled([read]).then(() => undefined));
    return read;
  };

  const pieceOf = ({ firstRow, spans, bytes }: Cut<Place>): Piece => ({
    source,
    bytes: bytes * CSV_BYTES_PER_BYTE,
    read: (plan) =>
      inTurn(() =>
        run({
          input: { file, schema, names, spans, firstRow, plan },
          label: `Reading ${file.name}`,
          family: 'data',
          work: bytes * CSV_BYTES_PER_BYTE * WORK_PER_BYTE,
          memory: 3 * (bytes + largestBlock),
        }),
      ),
  });

  const source: Source = {
    name: file.name,
    columns: names,
    declared,
    bytes: groups.reduce((sum, { bytes }) => sum + bytes * CSV_BYTES_PER_BYTE, 0),
    detected: { format: file.format },
    warnings,
    get sample() {
      const [first = { firstRow: 0, spans: [], bytes: 0 }] = cutGroups(groups, SAMPLE_SIZE);
      return pieceOf(first);
    },
    pieces: (size) => cutGroups(groups, size).map(pieceOf),
  };
  return source;
}
