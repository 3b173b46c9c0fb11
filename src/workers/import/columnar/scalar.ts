import type { ColumnType } from '../../../shared/table.ts';

/** What the bytes of a single value mean, in either format. Their width comes with the values. */
export type Scalar =
  | { kind: 'null' | 'boolean' | 'float' | 'text' | 'binary' | 'uuid' | 'days' | 'int96' }
  | { kind: 'integer'; isSigned: boolean; isLong: boolean }
  | { kind: 'decimal'; scale: number; precision: number; isBigEndian: boolean }
  | { kind: 'timestamp'; perSecond: number; zone?: string }
  | { kind: 'time' | 'duration'; perSecond: number }
  | { kind: 'interval'; parts: IntervalParts };

export type IntervalParts = 'months' | 'days-millis' | 'months-days-millis' | 'months-days-nanos';

/** Every whole number of this many digits is a double. */
const EXACT_DIGITS = 15;

/** The type of a column of these values. None is a column of lists or maps, as JSON. */
export function columnTypeOf(scalar: Scalar | undefined): ColumnType {
  switch (scalar?.kind) {
    case 'boolean':
    case 'time':
      return scalar.kind;
    case 'integer':
    case 'float':
    case 'decimal':
    case 'duration':
      return 'number';
    case 'days':
    case 'timestamp':
    case 'int96':
      return 'date';
    default:
      return 'text';
  }
}

/** The rows decide the type where whole numbers may pass 2⁵³, and where there are no values. */
export function declaredTypeOf(scalar: Scalar | undefined): ColumnType | undefined {
  const isOpen =
    scalar?.kind === 'null' ||
    (scalar?.kind === 'integer' && scalar.isLong) ||
    (scalar?.kind === 'decimal' &&
      scalar.scale <= 0 &&
      scalar.precision - scalar.scale > EXACT_DIGITS);
  return isOpen ? undefined : columnTypeOf(scalar);
}
