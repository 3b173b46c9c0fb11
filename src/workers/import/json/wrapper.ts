import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { Position } from '../records/cut-records.ts';
import { readBytes } from '../text/text-file.ts';
import type { JsonRows } from './layout.ts';
import { type Entry, isList, isObject, Outline } from './outline.ts';
import { EndOfText, Scanner } from './scanner.ts';
import { CLOSE_LIST, CLOSE_OBJECT, END, opensContainer } from './syntax.ts';

const DEEPEST_WRAPPER = 4;
const MOST_MEMBERS = 200;

export const USUAL_KEYS = /^(?:data|rows|records|results?|items|values)$/i;

/** A list within the file's object that could be the rows. */
export interface Wrapped {
  list: Entry;
  /** The keys that lead to it. */
  keys: string[];
  siblings: Entry[];
  /** The keys that come before it, at any level. */
  before: string[];
}

export function findLists(outline: Outline, members: Entry[], outer?: Wrapped): Wrapped[] {
  const siblings = members.slice(0, MOST_MEMBERS);
  return siblings.flatMap((member, at): Wrapped[] => {
    const found: Wrapped = {
      list: member,
      keys: [...(outer?.keys ?? []), member.key],
      siblings,
      before: [...(outer?.before ?? []), ...siblings.slice(0, at).map(({ key }) => key)],
    };
    if (isList(member)) {
      const first = outline.firstWithin(member);
      const isEmptyTable = first === CLOSE_LIST && USUAL_KEYS.test(member.key);
      return opensContainer(first) || isEmptyTable ? [found] : [];
    }
    if (!isObject(member) || found.keys.length === DEEPEST_WRAPPER) return [];
    return findLists(outline, outline.entries(member).take(MOST_MEMBERS).toArray(), found);
  });
}

/** Checks what follows the last row, and gives the first few keys there. */
export function closeJson(
  { rows, after }: { rows: JsonRows; after: Position },
  context: TaskContext,
): string[] {
  const { file, listStart, wrappers } = rows;
  const end = Math.min(file.end, after.start + importLimits.rowBytes);
  const scanner = new Scanner(readBytes(file, after.start, end), file.name, after.firstLine);
  const outline = new Outline(scanner, false, context);
  const keys: string[] = [];
  try {
    if (listStart !== null && !scanner.take(CLOSE_LIST)) throw scanner.unexpected('a comma or ]');
    for (let level = 0; level < wrappers; level++) {
      while (scanner.hasMore(CLOSE_OBJECT)) {
        const { key } = outline.read(scanner.readKey());
        if (keys.length < MOST_MEMBERS) keys.push(key);
      }
    }
    if (scanner.peek() !== END) throw scanner.unexpected('the end of the file');
  } catch (error) {
    if (end === file.end || !(error instanceof EndOfText)) throw error;
  }
  if (end === file.end) return keys;
  throw scanner.fault(
    `more than the limit of ${formatBytes(importLimits.rowBytes)} follows the rows. ` +
      'Save the rows in a file of their own.',
    after.firstLine,
  );
}
