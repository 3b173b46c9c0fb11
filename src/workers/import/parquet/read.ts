import type { Decoder } from '../columnar/read-piece.ts';
import { Assembler } from './assemble.ts';
import { type Bookmark, entriesIn, type PageWalk } from './leaf-entries.ts';
import type { ParquetSchema, RowGroupPlace } from './open.ts';

/** Where this thread has got to in the file that it read last. */
let latest = { id: '', bookmarks: new Map<number, Bookmark>() };

export const decodeParquet: Decoder<ParquetSchema, RowGroupPlace> = (reader, schema, context) => {
  if (latest.id !== schema.id) latest = { id: schema.id, bookmarks: new Map() };
  const walk: PageWalk = { reader, context, bookmarks: latest.bookmarks };

  return (column, span, writer) => {
    const { node, scalar } = schema.columns[column];
    if (scalar) {
      const [leaf] = node.leaves;
      for (const entries of entriesIn(walk, leaf, span)) writer.addValues(scalar, entries);
      return;
    }
    const assembler = new Assembler(node, (leaf) => entriesIn(walk, leaf, span));
    for (let row = span.from; row < span.to; row++) {
      context.stopIfCancelled();
      writer.addJson(assembler.nextRow());
    }
  };
};
