import { Type } from '@uwdata/flechette';
import { check, Refusal } from '../columnar/columnar-file.ts';
import type { FlatField } from '../columnar/layout.ts';
import { checkNesting } from '../columnar/nested-json.ts';
import type { Scalar } from '../columnar/scalar.ts';
import type { FlatTable } from './flat-table.ts';

/** How a field's values lie in its buffers. See "Arrow Columnar Format". */
export type Storage =
  | ('null' | 'bits' | 'fixed' | 'bytes' | 'views' | 'dictionary' | 'runs')
  | ('struct' | 'list' | 'list-view' | 'fixed-list' | 'map' | 'sparse-union' | 'dense-union');

export interface Field {
  name: string;
  storage: Storage;
  /** Bytes in a value, an offset or a dictionary index; items in a list of fixed size. */
  width: number;
  /** Absent if the values are nested. */
  scalar?: Scalar;
  /** The only child of a dictionary describes its entries. */
  children: Field[];
  dictionary?: { id: number; isSigned: boolean };
  /** Of a union, by child. */
  typeIds?: number[];
}

export interface ArrowColumn extends FlatField {
  /** Its index among the fields at the top, and then within each struct. */
  route: number[];
}

type Typed = Omit<Field, 'name' | 'children'>;

const IMPOSSIBLE = 'its schema has an impossible type';
const LARGEST_SCALE = 1000;
/** Fields may share their bytes, so a small schema could otherwise describe any number. */
const LEAST_BYTES_PER_FIELD = 8;
const CHILD_COUNTS: Partial<Record<Storage, number>> = {
  list: 1,
  'list-view': 1,
  'fixed-list': 1,
  map: 1,
  runs: 2,
};

export function readSchema(schema: FlatTable): Field[] {
  if (schema.integer(0, 2) !== 0) {
    throw new Refusal('is big-endian, which Cairn cannot read. Export it as Parquet.');
  }
  let bytesLeft = schema.bytes.length;
  const readField = (table: FlatTable, depth: number): Field => {
    checkNesting(depth);
    const name = table.text(0);
    check((bytesLeft -= LEAST_BYTES_PER_FIELD) >= 0, 'its schema cannot be read');
    const typed = readType(table);
    const children = table.tables(5).map((child) => readField(child, depth + 1));
    const field: Field = { name, children, ...typed };
    check(children.length === (CHILD_COUNTS[field.storage] ?? children.length), IMPOSSIBLE);
    if (field.scalar) check(children.length === 0, IMPOSSIBLE);
    if (field.storage === 'map') check(children[0].children.length === 2, IMPOSSIBLE);
    if (field.storage === 'runs') field.scalar = children[1].scalar;

    const encoding = table.table(4);
    if (!encoding) return field;
    const index = encoding.table(1);
    return {
      name,
      storage: 'dictionary',
      width: index ? bytesOf(index.integer(0, 4), [1, 2, 4, 8]) : 4,
      scalar: field.scalar,
      children: [field],
      dictionary: { id: encoding.integer(0, 8), isSigned: index?.integer(1, 1) !== 0 },
    };
  };
  return schema.tables(1).map((table) => readField(table, 0));
}

/** The columns of the table: structs are opened, and all else stays whole. */
export function flattenFields(fields: Field[], above?: ArrowColumn): ArrowColumn[] {
  return fields.flatMap(({ name, storage, scalar, children }, index) => {
    const path = [...(above?.path ?? []), name];
    const column = { path, route: [...(above?.route ?? []), index], scalar };
    return storage === 'struct' && children.length > 0 ? flattenFields(children, column) : [column];
  });
}

function bytesOf(bits: number, allowed: number[]): number {
  check(allowed.includes(bits / 8), IMPOSSIBLE);
  return bits / 8;
}

function readType(field: FlatTable): Typed {
  const id = field.integer(2, 1);
  const type = field.table(3);
  const setting = (place: number, width: 1 | 2 | 4, absent = 0): number =>
    type?.integer(place, width, absent) ?? absent;
  const choose = <Choice>(choices: Choice[], absent = 0): Choice => {
    const choice = choices[setting(0, 2, absent)];
    check(choice !== undefined, IMPOSSIBLE);
    return choice;
  };
  const perSecond = (absent: number): number => choose([1, 1e3, 1e6, 1e9], absent);
  const fixed = (width: number, scalar: Scalar): Typed => ({ storage: 'fixed', width, scalar });

  switch (id) {
    case Type.Null:
      return { storage: 'null', width: 0, scalar: { kind: 'null' } };
    case Type.Bool:
      return { storage: 'bits', width: 0, scalar: { kind: 'boolean' } };
    case Type.Int: {
      const width = bytesOf(setting(0, 4), [1, 2, 4, 8]);
      return fixed(width, { kind: 'integer', isSigned: setting(1, 1) !== 0, isLong: width === 8 });
    }
    case Type.Float:
      return fixed(choose([2, 4, 8]), { kind: 'float' });
    case Type.Decimal: {
      const [precision, scale] = [setting(0, 4), setting(1, 4)];
      check(Math.abs(scale) <= LARGEST_SCALE, IMPOSSIBLE);
      const width = bytesOf(setting(2, 4, 128), [4, 8, 16, 32]);
      return fixed(width, { kind: 'decimal', precision, scale, isBigEndian: false });
    }
    case Type.Date:
      return choose(
        [fixed(4, { kind: 'days' }), fixed(8, { kind: 'timestamp', perSecond: 1e3 })],
        1,
      );
    case Type.Time:
      return fixed(perSecond(1) > 1e3 ? 8 : 4, { kind: 'time', perSecond: perSecond(1) });
    case Type.Timestamp:
      return fixed(8, { kind: 'timestamp', perSecond: perSecond(0), zone: type?.text(1) });
    case Type.Duration:
      return fixed(8, { kind: 'duration', perSecond: perSecond(1) });
    case Type.Interval: {
      const parts = choose(['months', 'days-millis', 'months-days-nanos'] as const);
      return fixed(choose([4, 8, 16]), { kind: 'interval', parts });
    }
    case Type.FixedSizeBinary: {
      const isUuid = setting(0, 4) === 16 && extensionOf(field) === 'arrow.uuid';
      check(setting(0, 4) >= 0, IMPOSSIBLE);
      return fixed(setting(0, 4), { kind: isUuid ? 'uuid' : 'binary' });
    }
    case Type.Utf8:
    case Type.LargeUtf8:
      return { storage: 'bytes', width: id === Type.Utf8 ? 4 : 8, scalar: { kind: 'text' } };
    case Type.Binary:
    case Type.LargeBinary:
      return { storage: 'bytes', width: id === Type.Binary ? 4 : 8, scalar: { kind: 'binary' } };
    case Type.Utf8View:
      return { storage: 'views', width: 16, scalar: { kind: 'text' } };
    case Type.BinaryView:
      return { storage: 'views', width: 16, scalar: { kind: 'binary' } };
    case Type.List:
    case Type.LargeList:
      return { storage: 'list', width: id === Type.List ? 4 : 8 };
    case Type.ListView:
    case Type.LargeListView:
      return { storage: 'list-view', width: id === Type.ListView ? 4 : 8 };
    case Type.FixedSizeList:
      check(setting(0, 4) >= 0, IMPOSSIBLE);
      return { storage: 'fixed-list', width: setting(0, 4) };
    case Type.Map:
      return { storage: 'map', width: 4 };
    case Type.Struct:
      return { storage: 'struct', width: 0 };
    case Type.RunEndEncoded:
      return { storage: 'runs', width: 0 };
    case Type.Union: {
      const typeIds = type?.items(1, 4, (at) => type.bytes.readInt32LE(at));
      return { storage: choose(['sparse-union', 'dense-union'] as const), width: 4, typeIds };
    }
    default:
      throw new Refusal('has a column of a type that Cairn does not know. Export it as Parquet.');
  }
}

function extensionOf(field: FlatTable): string | undefined {
  return field
    .tables(6)
    .find((pair) => pair.text(0) === 'ARROW:extension:name')
    ?.text(1);
}
