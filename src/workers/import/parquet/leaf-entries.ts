import type { TaskContext } from '../../pool/context.ts';
import { check, type RangeReader } from '../columnar/columnar-file.ts';
import { checkItems } from '../columnar/nested-json.ts';
import type { Span } from '../columnar/read-piece.ts';
import type { Picked, Values } from '../columnar/values.ts';
import { countLevel, entriesOf, openDataPage, pickEntries } from './data-page.ts';
import { readValues } from './encodings.ts';
import type { RowGroupPlace } from './open.ts';
import { type ColumnChunk, isCount, readPageBody, readPageHead, unpackPage } from './pages.ts';
import type { Leaf } from './schema.ts';

/** Consecutive entries of one page. */
export interface Entries extends Picked {
  repetitions: Uint8Array;
  definitions: Uint8Array;
}

/** A page of a chunk, and how many rows begin before it. */
export interface Bookmark {
  chunkStart: number;
  at: number;
  rows: number;
}

export interface PageWalk {
  reader: RangeReader;
  context: TaskContext;
  /** By leaf. They save a large row group from being walked from its start for every piece. */
  bookmarks: Map<number, Bookmark>;
}

/** The entries of a leaf in a span of rows, a page at a time. */
export function* entriesIn(
  { reader, context, bookmarks }: PageWalk,
  leaf: Leaf,
  { place, from, to }: Span<RowGroupPlace>,
): Generator<Entries> {
  const chunk = place.chunks[leaf.index];
  const repeats = leaf.repetition > 0;
  let dictionary: Values | undefined;
  const loadDictionary = (): Values => (dictionary ??= readDictionary(reader, leaf, chunk));

  const bookmark = bookmarks.get(leaf.index);
  const isAhead = bookmark?.chunkStart === chunk.start && bookmark.rows <= from;
  let { at, rows } = isAhead ? bookmark : { at: chunk.start, rows: 0 };
  let items = 0;
  // A row with lists may run on into the next page, so it ends only where another begins.
  while (rows < to || (repeats && rows === to && at < chunk.end)) {
    context.stopIfCancelled();
    check(at < chunk.end, 'a column has fewer rows than its row group');
    const head = readPageHead(reader, at);
    const { type, data_page_header_v2: second } = head.header;
    if (rows < to) bookmarks.set(leaf.index, { chunkStart: chunk.start, at, rows });
    at = head.end;
    if (type === 'DICTIONARY_PAGE' || type === 'INDEX_PAGE') continue;
    check(type, 'a page is of an unknown kind');

    const statedRows = repeats ? second?.num_rows : entriesOf(head);
    if (statedRows !== undefined) {
      const fits = isCount(statedRows) && rows + statedRows <= place.rows;
      check(fits, 'a column has more rows than its row group');
      if (rows + statedRows <= from) {
        rows += statedRows;
        continue;
      }
    }
    const page = reader.block(leaf.index, head.start, () =>
      openDataPage(leaf, chunk.codec, head, readPageBody(reader, head)),
    );
    const entryOf = (row: number): number =>
      repeats ? findRow(page.repetitions, row) : Math.max(0, Math.min(row, page.entries));
    const start = entryOf(from - rows);
    const end = entryOf(to - rows);
    rows += repeats ? countLevel(page.repetitions, 0, 0, page.entries) : page.entries;
    check(rows <= place.rows, 'a column has more rows than its row group');
    if (start === end) continue;
    checkItems((items += end - start));
    yield {
      ...pickEntries(leaf, page, start, end, loadDictionary),
      repetitions: page.repetitions.subarray(start, end),
      definitions: page.definitions.subarray(start, end),
    };
  }
}

/** The entry with which a page's `row` begins: 0 for an earlier row, the end for a later one. */
function findRow(repetitions: Uint8Array, row: number): number {
  if (row < 0) return 0;
  for (let entry = 0, seen = 0; entry < repetitions.length; entry++) {
    if (repetitions[entry] === 0 && seen++ === row) return entry;
  }
  return repetitions.length;
}

function readDictionary(reader: RangeReader, leaf: Leaf, chunk: ColumnChunk): Values {
  const head = readPageHead(reader, chunk.start);
  const count = head.header.dictionary_page_header?.num_values;
  check(isCount(count), 'a column has lost its dictionary');
  const size = head.header.uncompressed_page_size;
  const bytes = unpackPage(chunk.codec, readPageBody(reader, head), size);
  return readValues(leaf, 'PLAIN', bytes, count);
}
