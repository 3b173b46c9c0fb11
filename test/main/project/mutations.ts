import Database from 'better-sqlite3';
import { crc32 } from 'node:zlib';
import { pack, unpack } from '../../../src/workers/model/packing.ts';

type Random = () => number;
type Holder = Record<string | number, unknown>;
type NumberArray = Uint32Array | Float32Array | Float64Array;

/** What was done, and to which run, model or dataset. */
export interface Mutation {
  description: string;
  run?: number;
  model?: number;
  dataset?: number;
}

const NUMBERS = [0, 1, -1, 2, 0.5, 255, 65_535, 2 ** 31, 2 ** 32 - 1, 1e15, 1e308, -1e308];
const STRANGERS = [null, '', 'x', '__proto__', 'constructor', true, [], {}, [[]], ...NUMBERS];

/** Each gives the rows of a table that can be spoiled, with whatever they belong to. */
const OWNERS: Record<string, string> = {
  datasets: 'id AS dataset, 1 AS run',
  chunk_columns: 'dataset, 1 AS run',
  runs: 'id AS run',
  lookups: 'run',
  trials: 'run',
  trial_predictions: '(SELECT run FROM trials WHERE id = trial) AS run',
  models: 'id AS model',
  model_predictions: 'model',
  blob_pieces: '(SELECT id FROM models WHERE models.blob = blob_pieces.blob) AS model',
  draft: '1 AS run',
};
const TABLES = [...Object.keys(OWNERS), 'runs', 'models', ...Array<string>(8).fill('blob_pieces')];
const PACKED = ['lookups', 'model_predictions', 'blob_pieces'];

function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value);
}

/** Every place in a value, grouped by its path less the indexes, so that long lists do not prevail. */
function placesIn(root: Holder): Map<string, [Holder, string][]> {
  const places = new Map<string, [Holder, string][]>();
  const visit = (holder: Holder, path: string): void => {
    for (const [key, value] of Object.entries(holder)) {
      const own = Array.isArray(holder) ? `${path}[]` : `${path}.${key}`;
      if (!places.get(own)?.push([holder, key])) places.set(own, [[holder, key]]);
      if (typeof value === 'object' && value && !isNumberArray(value)) visit(value as Holder, own);
    }
  };
  visit(root, '');
  return places;
}

/** Mostly something of the same type, since that gets past the schemas. */
function spoiled(value: unknown, others: unknown[], random: Random): unknown {
  const chance = random();
  if (chance < 0.1) return pick([undefined, ...STRANGERS], random);
  if (chance < 0.3) return structuredClone(pick(others, random));
  if (isNumberArray(value)) {
    if (chance < 0.45) return value.slice(0, pick([0, value.length >> 1, -1], random));
    const copy = value.slice();
    const wild = pick([NaN, Infinity, -Infinity, ...NUMBERS, pick([...value], random)], random);
    copy[Math.floor(random() * copy.length)] = wild;
    return copy;
  }
  if (Array.isArray(value)) {
    return pick([[], value.slice(1), [...value, ...value], value.toReversed()], random);
  }
  if (typeof value === 'number') return pick([value + 1, value - 1, ...NUMBERS], random);
  if (typeof value === 'boolean') return !value;
  return pick(STRANGERS, random);
}

function spoilWithin(value: unknown, random: Random): { value: unknown; place: string } {
  const root = { value };
  const [place, alike] = pick([...placesIn(root)], random);
  const [holder, key] = pick(alike, random);
  const others = alike.map(([other, name]) => other[name]);
  holder[key] = spoiled(holder[key], others, random);
  return {
    value: root.value ?? null,
    place: `${place} = ${String(JSON.stringify(holder[key])).slice(0, 60)}`,
  };
}

function spoilBytes(bytes: Buffer, random: Random): Uint8Array {
  if (random() < 0.2) return bytes.subarray(0, Math.floor(random() * bytes.length));
  // The first few say how long the rest is.
  const reach = random() < 0.6 ? Math.min(12, bytes.length) : bytes.length;
  bytes[Math.floor(random() * reach)] = pick([0, 1, 2, 3, 4, 5, 127, 255], random);
  return bytes;
}

/** Changes one value of a project as someone might who knows the format: the checksum is made good. */
export function mutate(path: string, random: Random): Mutation {
  const database = new Database(path).exec('PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF');
  try {
    const table = pick(TABLES, random);
    const owners = database.prepare(`SELECT rowid AS row, ${OWNERS[table]} FROM ${table}`).all();
    const { row: id, ...owner } = pick(owners as { row: number }[], random);
    const row = database.prepare(`SELECT * FROM ${table} WHERE rowid = ?`).get(id) as Holder;
    const set = (column: string, value: unknown): void => {
      database
        .prepare(`UPDATE OR IGNORE ${table} SET ${column} = ? WHERE rowid = ?`)
        .run(value, id);
    };

    const column = row.bytes instanceof Buffer ? 'bytes' : pick(Object.keys(row).slice(1), random);
    const old = row[column];
    let place = '';
    if (old instanceof Buffer) {
      const within = PACKED.includes(table) ? spoilWithin(unpack(old), random) : null;
      const bytes = within ? pack(within.value) : spoilBytes(old, random);
      place = within?.place ?? '';
      set('bytes', bytes);
      set('checksum', crc32(bytes));
    } else if (typeof old === 'string' && /^([[{]|null$)/.test(old)) {
      const within = spoilWithin(JSON.parse(old), random);
      place = within.place;
      set(column, JSON.stringify(within.value));
    } else {
      const wholes = [0, 1, 2, 7, -1, 2 ** 40];
      place = ` = ${pick(typeof old === 'string' ? ['', 'stack', 'tree'] : wholes, random)}`;
      set(column, place.slice(3));
    }
    return { description: `${table} ${id}: ${column}${place}`, ...owner };
  } finally {
    database.close();
  }
}
