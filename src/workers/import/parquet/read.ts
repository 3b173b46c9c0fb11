import type { TaskContext } from '../../pool/context.ts';
import { type PieceInput, readPiece } from '../columnar/read-piece.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { Assembler } from './assemble.ts';
import { type Bookmark, entriesIn } from './leaf-entries.ts';
import type { ParquetSchema, RowGroupPlace } from './open.ts';

/** Where this thread has got to in the file that it read last. */
let latest = { id: '', bookmarks: new Map<number, Bookmark>() };

export function readParquet(
  input: PieceInput<ParquetSchema, RowGroupPlace>,
  context: TaskContext,
): ParsedChunk {
  const { id, columns } = input.schema;
  if (latest.id !== id) latest = { id, bookmarks: new Map() };

  return readPiece(input, context, (reader) => (column, span, writer) => {
    const walk = { reader, context, bookmarks: latest.bookmarks };
    const { node, scalar } = columns[column];
    if (scalar) {
      for (const entries of entriesIn(walk, node.leaves[0], span))
        writer.addValues(scalar, entries);
      return;
    }
    const assembler = new Assembler(node, (leaf) => entriesIn(walk, leaf, span));
    for (let row = span.from; row < span.to; row++) {
      context.stopIfCancelled();
      writer.addJson(assembler.nextRow());
    }
  });
}
