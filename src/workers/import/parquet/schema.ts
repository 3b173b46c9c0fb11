import type { SchemaElement } from 'hyparquet';
import { check } from '../columnar/columnar-file.ts';
import { checkColumnCount, type FlatField } from '../columnar/layout.ts';
import { checkNesting } from '../columnar/nested-json.ts';
import type { Scalar } from '../columnar/scalar.ts';

/** A column as Parquet stores it. */
export interface Leaf {
  /** Its place among the chunks of a row group. */
  index: number;
  physical: NonNullable<SchemaElement['type']>;
  /** Bytes in a value, or 0 if that varies. */
  width: number;
  scalar: Scalar;
  /** The highest levels. */
  definition: number;
  repetition: number;
}

export interface SchemaNode {
  name: string;
  isRepeated: boolean;
  /** The definition level from which it is present, and the repetition level at which it repeats. */
  definition: number;
  repetition: number;
  shape: 'leaf' | 'struct' | 'list' | 'map';
  children: SchemaNode[];
  /** All those under it, or its own. */
  leaves: Leaf[];
}

export interface ParquetColumn extends FlatField {
  node: SchemaNode;
}

const WIDTHS = { BOOLEAN: 1, INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8, BYTE_ARRAY: 0 };
const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const LARGEST_SCALE = 1000;

/** The tree that the elements list depth first. */
export function buildSchema(elements: SchemaElement[]): SchemaNode {
  let next = 0;
  let leafCount = 0;
  const build = (parent: SchemaNode | undefined, depth: number): SchemaNode => {
    check(next < elements.length, 'its schema is incomplete');
    const element = elements[next++];
    const isRepeated = parent !== undefined && element.repetition_type === 'REPEATED';
    const mayBeAbsent =
      parent !== undefined && (element.repetition_type ?? 'REQUIRED') !== 'REQUIRED';
    const node: SchemaNode = {
      name: element.name ?? '',
      isRepeated,
      definition: (parent?.definition ?? 0) + Number(mayBeAbsent),
      repetition: (parent?.repetition ?? 0) + Number(isRepeated),
      shape: 'leaf',
      children: [],
      leaves: [],
    };
    if (parent && element.type && !element.num_children) {
      checkColumnCount(++leafCount);
      node.leaves.push(describeLeaf(element, element.type, node, leafCount - 1));
      return node;
    }
    // A list or a map takes two levels of the schema.
    const isInner = isRepeated && parent.shape !== 'struct' && !parent.isRepeated;
    const levels = parent && !isInner ? depth + 1 : depth;
    checkNesting(levels);
    node.shape = shapeOf(element);
    for (let child = 0; child < (element.num_children ?? 0); child++) {
      node.children.push(build(node, levels));
    }
    node.leaves = node.children.flatMap((child) => child.leaves);
    node.children = node.children.filter((child) => child.leaves.length > 0);
    if (node.children.length !== 1 || !node.children[0].isRepeated) node.shape = 'struct';
    return node;
  };
  const root = build(undefined, 0);
  check(next === elements.length, 'its schema has stray fields');
  return root;
}

/** The columns of the table: structs are opened, and all that repeats stays whole. */
export function flattenSchema(parent: SchemaNode, above: string[] = []): ParquetColumn[] {
  return parent.children.flatMap((node): ParquetColumn[] => {
    const path = [...above, node.name];
    if (node.isRepeated) return [{ path, node }];
    if (node.shape === 'struct') return flattenSchema(node, path);
    return [{ path, node, scalar: node.shape === 'leaf' ? node.leaves[0].scalar : undefined }];
  });
}

function annotationOf(element: SchemaElement): string {
  return element.logical_type?.type ?? element.converted_type ?? '';
}

function shapeOf(element: SchemaElement): SchemaNode['shape'] {
  const annotation = annotationOf(element);
  if (annotation === 'LIST') return 'list';
  return annotation.startsWith('MAP') ? 'map' : 'struct';
}

function describeLeaf(
  element: SchemaElement,
  physical: Leaf['physical'],
  { definition, repetition }: SchemaNode,
  index: number,
): Leaf {
  const isFixed = physical === 'FIXED_LEN_BYTE_ARRAY';
  const width = isFixed ? (element.type_length ?? 0) : WIDTHS[physical];
  check(!isFixed || width > 0, 'a column of fixed length has no length');
  return { index, physical, width, definition, repetition, scalar: scalarOf(element, width) };
}

/** See LogicalTypes.md of the format. An annotation that does not suit its type is ignored. */
function scalarOf(element: SchemaElement, width: number): Scalar {
  const { type, logical_type: logical } = element;
  const annotation = annotationOf(element);
  if (annotation === 'NULL') return { kind: 'null' };
  if (type === 'BOOLEAN') return { kind: 'boolean' };
  if (type === 'FLOAT' || type === 'DOUBLE') return { kind: 'float' };
  if (type === 'INT96') return { kind: 'int96' };

  const isBytes = type !== 'INT32' && type !== 'INT64';
  if (annotation === 'DECIMAL') {
    const { scale = 0, precision = Infinity } = logical?.type === 'DECIMAL' ? logical : element;
    check(Math.abs(scale) <= LARGEST_SCALE, 'a decimal has an impossible scale');
    return { kind: 'decimal', scale, precision, isBigEndian: isBytes };
  }
  if (isBytes) {
    if (['STRING', 'UTF8', 'ENUM', 'JSON'].includes(annotation)) return { kind: 'text' };
    if (annotation === 'UUID' && width === 16) return { kind: 'uuid' };
    if (annotation === 'FLOAT16' && width === 2) return { kind: 'float' };
    const isInterval = annotation === 'INTERVAL' && width === 12;
    return isInterval ? { kind: 'interval', parts: 'months-days-millis' } : { kind: 'binary' };
  }

  if (annotation === 'DATE' && width === 4) return { kind: 'days' };
  if (annotation.startsWith('TIME')) {
    const oldUnit = annotation.endsWith('MICROS') ? 'MICROS' : 'MILLIS';
    const perSecond = PER_SECOND[logical && 'unit' in logical ? logical.unit : oldUnit];
    return annotation.startsWith('TIMESTAMP')
      ? { kind: 'timestamp', perSecond }
      : { kind: 'time', perSecond };
  }
  const isSigned = logical?.type === 'INTEGER' ? logical.isSigned : !annotation.startsWith('UINT');
  return { kind: 'integer', isSigned, isLong: width === 8 };
}
