import type { Graph, Value } from './graph.ts';

export const MISSING_SLOT = 0;
export const UNSEEN_SLOT = 1;
/** Each known category has a slot, in their order. */
export const FIRST_KNOWN_SLOT = 2;

/** One-hot columns written in full would take the square of their number. */
const MOST_SPELLED_SLOTS = 16;

export interface Lookup {
  /** A column of int64. */
  slots: Value;
  table: ArrayLike<number>;
}

interface Placed {
  place: number;
  /** Among the distinct `slots`. */
  column: number;
}

type Spelled = Placed & { table: ArrayLike<number> };

/** A table that is the same in all slots but one. */
type Flag = Placed & { slot: number; raised: number; usual: number };

/** A matrix with a column for each. The number of nodes does not grow with theirs. */
export function lookUp(graph: Graph, lookups: Iterable<Lookup>): Value {
  const columns = new Map<Value, number>();
  const spelled: Spelled[] = [];
  const flags: Flag[] = [];
  for (const { slots, table } of lookups) {
    if (!columns.has(slots)) columns.set(slots, columns.size);
    const placed = { place: spelled.length + flags.length, column: columns.get(slots)! };
    const flag = asFlag(table);
    if (flag) flags.push({ ...placed, ...flag });
    else spelled.push({ ...placed, table });
  }

  const allSlots = graph.sideBySide([...columns.keys()]);
  const slotsOf = (some: readonly Placed[]): Value =>
    graph.columns(
      allSlots,
      columns.size,
      some.map(({ column }) => column),
    );
  const parts: Value[] = [];
  if (spelled.length > 0) parts.push(readTables(graph, slotsOf(spelled), spelled));
  if (flags.length > 0) parts.push(readFlags(graph, slotsOf(flags), flags));

  const order: number[] = [];
  [...spelled, ...flags].forEach(({ place }, column) => (order[place] = column));
  return graph.columns(graph.sideBySide(parts), order.length, order);
}

function asFlag(table: ArrayLike<number>): Omit<Flag, keyof Placed> | null {
  if (table.length <= MOST_SPELLED_SLOTS) return null;
  const usual = table[UNSEEN_SLOT];
  let slot = UNSEEN_SLOT;
  for (let at = 0; at < table.length; at++) {
    if (Object.is(table[at], usual)) continue;
    if (slot !== UNSEEN_SLOT) return null;
    slot = at;
  }
  return { slot, raised: table[slot], usual };
}

function readTables(graph: Graph, slots: Value, spelled: readonly Spelled[]): Value {
  const joined = new Float64Array(spelled.reduce((sum, { table }) => sum + table.length, 0));
  let end = 0;
  const starts = spelled.map(({ table }) => {
    joined.set(table, end);
    end += table.length;
    return end - table.length;
  });
  const places = graph.apply('Add', [slots, graph.integers(starts)]);
  return graph.apply('Gather', [graph.constant(joined), places]);
}

function readFlags(graph: Graph, slots: Value, flags: readonly Flag[]): Value {
  return graph.apply('Where', [
    graph.apply('Equal', [slots, graph.integers(flags.map(({ slot }) => slot))]),
    graph.doubles(flags.map(({ raised }) => raised)),
    graph.doubles(flags.map(({ usual }) => usual)),
  ]);
}
