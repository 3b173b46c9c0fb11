import { InputError } from '../../../shared/errors.ts';
import type { ChunkPlan } from '../../../workers/import/cells/read-chunk.ts';
import type { ChunkSize } from '../../../workers/import/delimited/cut.ts';
import type { ParsedChunk } from '../../../workers/import/delimited/parse.ts';
import type { Block, Framing, Position } from '../../../workers/import/records/cut-records.ts';
import type { TextFile } from '../../../workers/import/text/text-file.ts';
import type { Job } from '../../scheduler/job.ts';
import { inOrder } from '../in-order.ts';
import { chunkSizeFor, type Piece, type Source, WORK_PER_BYTE } from '../source.ts';

const SURVEY_SIZE = chunkSizeFor(1);
const SAMPLE_SIZE: ChunkSize = { bytes: 2 ** 19, records: 1000 };
const CUT_WORK_PER_BYTE = 3;

/** What the scheduler is told of a task that reads a block. */
export interface BlockTraits {
  label: string;
  family: string;
  work: number;
  memory: number;
}

type Description = Pick<Source, 'columns' | 'declared' | 'detected' | 'warnings'>;
type BlockReader = (range: Block, plan: ChunkPlan, traits: BlockTraits) => Promise<ParsedChunk>;

/**
 * A text file in which any record may bring a new column. All its records are surveyed first,
 * and the blocks cut for that are then joined or divided into pieces.
 */
export class RecordFile {
  readonly #job: Job;
  readonly #file: TextFile;
  readonly #framing: Framing;
  readonly #first: Position;
  readonly #blocks: Block[] = [];

  constructor(job: Job, file: TextFile, framing: Framing, { start, firstLine }: Position) {
    this.#job = job;
    this.#file = file;
    this.#framing = framing;
    this.#first = { start, firstLine };
  }

  /** Looks at the blocks side by side, takes the results in order, and gives where they end. */
  async survey<Found>(
    look: (range: Block, traits: BlockTraits) => Promise<Found>,
    take: (found: Found) => void,
  ): Promise<Position> {
    let after = this.#first;
    await inOrder(
      this.#cut(this.#file, this.#first, SURVEY_SIZE),
      this.#job.threads + 2,
      (block) => look(block, this.#traits('Checking', block)),
      (found, block) => {
        take(found);
        this.#blocks.push(block);
        after = { start: block.end, firstLine: block.nextLine };
      },
    );
    return after;
  }

  /** Only after the survey. */
  async toSource(description: Description, read: BlockReader): Promise<Source> {
    const { name, isCut } = this.#file;
    if (isCut && this.#blocks.every(({ records }) => records === 0)) {
      throw new InputError(
        `The first row of ${name} ends too far into the file for a preview. Import it without one.`,
      );
    }
    const pieceOf = (block: Block): Piece => ({
      source,
      bytes: block.end - block.start,
      read: (plan) => read(block, plan, this.#traits('Reading', block)),
    });
    const regroup = this.#regroup.bind(this);

    const width = Math.max(1, description.columns.length);
    const records = Math.min(SAMPLE_SIZE.records, chunkSizeFor(width).records);
    const [sample] = await this.#cutOnce(
      this.#endingWith(this.#blocks[0]),
      this.#first,
      { ...SAMPLE_SIZE, records },
      1,
    );
    const source: Source = {
      ...description,
      name,
      bytes: this.#blocks.reduce((sum, { start, end }) => sum + end - start, 0),
      get sample() {
        return pieceOf(sample);
      },
      async *pieces(size) {
        for await (const block of regroup(size)) yield pieceOf(block);
      },
    };
    return source;
  }

  async *#regroup(size: ChunkSize): AsyncGenerator<Block> {
    const joined: Block[] = [];
    for (const block of this.#blocks) {
      const last = joined.at(-1);
      const records = (last?.records ?? 0) + block.records;
      if (last && block.end - last.start <= size.bytes && records <= size.records) {
        joined[joined.length - 1] = { ...last, end: block.end, nextLine: block.nextLine, records };
      } else joined.push(block);
    }
    for (const block of joined) {
      if (block.records <= size.records && size.bytes >= SURVEY_SIZE.bytes) yield block;
      else yield* this.#cut(this.#endingWith(block), block, size);
    }
  }

  #endingWith({ end }: Block): TextFile {
    return { ...this.#file, end, isCut: false };
  }

  async *#cut(file: TextFile, from: Position, size: ChunkSize): AsyncGenerator<Block> {
    for (let position = from; ;) {
      const blocks = await this.#cutOnce(file, position, size, Math.max(4, this.#job.threads));
      yield* blocks;
      const last = blocks[blocks.length - 1];
      if (last.isLast) return;
      position = { start: last.end, firstLine: last.nextLine };
    }
  }

  #cutOnce(file: TextFile, from: Position, size: ChunkSize, most: number): Promise<Block[]> {
    const { start, firstLine } = from;
    return this.#job.add({
      task: 'cutRecords',
      input: { file, framing: this.#framing, size, start, firstLine, most },
      work: Math.min(file.end - start, most * size.bytes) * CUT_WORK_PER_BYTE + 1e4,
      label: `Reading ${file.name}`,
      family: 'data',
    });
  }

  #traits(verb: string, { start, end }: Block): BlockTraits {
    const work = (end - start) * WORK_PER_BYTE + 1e4;
    return {
      label: `${verb} ${this.#file.name}`,
      family: 'data',
      work,
      memory: 12 * (end - start),
    };
  }
}
