import type { ColumnarFile } from '../../../workers/import/columnar/columnar-file.ts';
import type { Layout } from '../../../workers/import/columnar/layout.ts';
import type { PieceInput, StageInput } from '../../../workers/import/columnar/read-piece.ts';
import type { Staged } from '../../../workers/import/columnar/staged-cells.ts';
import type { ChunkSize } from '../../../workers/import/delimited/cut.ts';
import type { ParsedChunk } from '../../../workers/import/delimited/parse.ts';
import type { TaskTraits } from '../../scheduler/job.ts';
import { inOrder } from '../in-order.ts';
import { type InputFile, type Opening, type Piece, type Source, WORK_PER_BYTE } from '../source.ts';
import { type Cut, cutGroups, mostBytesIn } from './columnar-pieces.ts';

const OPEN_WORK = 1e7;
const SAMPLE_SIZE = { records: 1000, bytes: 2 ** 19 };
/** A byte of typed values against a byte of CSV, in the time that it takes. */
const CSV_BYTES_PER_BYTE = 0.5;
/** The large pages or buffers that all threads together may have unpacked. */
const BLOCK_BUDGET = 2 ** 27;
const MOST_STAGED_PIECES = 256;

/** A format's own tasks. */
interface Tasks<Schema, Place> {
  read(spec: TaskTraits & { input: PieceInput<Schema, Place> }): Promise<ParsedChunk>;
  stage(spec: TaskTraits & { input: StageInput<Schema, Place> }): Promise<Staged[]>;
}

export async function openParquetFile(input: InputFile, opening: Opening): Promise<Source> {
  const { job } = opening;
  const file: ColumnarFile = { ...input, format: 'parquet' };
  const layout = await job.add({ task: 'openParquet', input: { file }, ...openingTraits(file) });
  return sourceOf(file, layout, opening, {
    read: (spec) => job.add({ task: 'readParquet', ...spec }),
    stage: (spec) => job.add({ task: 'stageParquet', ...spec }),
  });
}

export async function openArrowFile(input: InputFile, opening: Opening): Promise<Source> {
  const { job, isPreview } = opening;
  const file: ColumnarFile = { ...input, format: 'arrow' };
  const traits = openingTraits(file);
  const layout = await job.add({ task: 'openArrow', input: { file, isPreview }, ...traits });
  return sourceOf(file, layout, opening, {
    read: (spec) => job.add({ task: 'readArrow', ...spec }),
    stage: (spec) => job.add({ task: 'stageArrow', ...spec }),
  });
}

function openingTraits({ name }: ColumnarFile): TaskTraits {
  return { label: `Opening ${name}`, family: 'data', work: OPEN_WORK };
}

function sourceOf<Schema, Place>(
  file: ColumnarFile,
  { names, declared, warnings, schema, groups, largestBlock }: Layout<Schema, Place>,
  opening: Opening,
  tasks: Tasks<Schema, Place>,
): Source {
  const traits = { label: `Reading ${file.name}`, family: 'data' };

  const pieceOf = ({ firstRow, spans, bytes }: Cut<Place>, staged?: Staged[]): Piece => ({
    source,
    bytes: bytes * CSV_BYTES_PER_BYTE,
    read: (plan) =>
      tasks.read({
        input: { file, schema, names, spans, firstRow, plan, staged },
        work: bytes * CSV_BYTES_PER_BYTE * WORK_PER_BYTE,
        memory: 3 * (bytes + (staged ? 0 : largestBlock)),
        ...traits,
      }),
  });

  /** By column, and then by piece. */
  async function stage(cuts: Cut<Place>[]): Promise<Staged[][]> {
    const columns: Staged[][] = [];
    const atOnce = Math.min(opening.job.threads, Math.floor(BLOCK_BUDGET / largestBlock));
    await inOrder(
      names.keys(),
      Math.max(1, atOnce),
      (column) =>
        tasks.stage({
          input: { file, schema, names, column, pieces: cuts, scratchPath: opening.scratchPath() },
          work: (source.bytes / names.length) * WORK_PER_BYTE,
          memory: 3 * largestBlock,
          ...traits,
        }),
      (staged) => void columns.push(staged),
    );
    return columns;
  }

  async function* pieces(size: ChunkSize): AsyncGenerator<Piece> {
    if (largestBlock <= mostBytesIn(size)) {
      for (const cut of cutGroups(groups, size)) yield pieceOf(cut);
      return;
    }
    // A batch of cuts is bounded, because a damaged file can claim any number of rows.
    const cuts = cutGroups(groups, size);
    for (let batch = take(cuts); batch.length > 0; batch = take(cuts)) {
      const columns = await stage(batch);
      for (const [index, cut] of batch.entries()) {
        const staged = columns.map((column) => column[index]);
        yield pieceOf(cut, staged);
      }
    }
  }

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
    pieces,
  };
  return source;
}

function take<Item>(items: Iterator<Item, void>): Item[] {
  const taken: Item[] = [];
  while (taken.length < MOST_STAGED_PIECES) {
    const next = items.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}
