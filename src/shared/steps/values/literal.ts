import { InputError } from '../../errors.ts';
import type { ColumnType } from '../../table.ts';
import { quoted } from '../../wording.ts';

export type HeldType = Exclude<ColumnType, 'text'>;

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?))?$/;
const TIME = /^\d\d?:\d\d(?::\d\d(?:\.\d{1,3})?)?$/;

export const typeNouns: Record<HeldType, string> = {
  number: 'a number',
  boolean: 'true or false',
  date: 'a date',
  time: 'a time of day',
};

const EXAMPLES: Record<HeldType, string> = {
  number: '-12.5',
  boolean: 'true',
  date: '2024-01-31',
  time: '08:30',
};

/**
 * The number that holds a value typed into a step, or NaN. Unlike a file's cells, it has one
 * spelling for each type, so that a recipe cannot be ambiguous.
 */
export function readLiteral(type: HeldType, typed: string): number {
  const text = typed.trim();
  switch (type) {
    case 'number':
      return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : NaN;
    case 'boolean':
      return /^(?:true|1)$/i.test(text) ? 1 : /^(?:false|0)$/i.test(text) ? 0 : NaN;
    case 'time':
      return TIME.test(text) ? Date.parse(`1970-01-01T${text.replace(/^\d:/, '0$&')}Z`) : NaN;
    case 'date': {
      const [, day, time = '00:00'] = DATE.exec(text) ?? [];
      const midnight = new Date(`${day}T00:00Z`);
      // The parser lets 30 February run on into March.
      const exists = !Number.isNaN(midnight.getTime()) && midnight.toISOString().startsWith(day);
      return exists ? Date.parse(`${day}T${time}Z`) : NaN;
    }
  }
}

export function checkLiteral(type: ColumnType, text: string, otherwise = ''): void {
  if (type === 'text' || !Number.isNaN(readLiteral(type, text))) return;
  throw new InputError(
    `${quoted(text)} is not ${typeNouns[type]}. Write it like ${EXAMPLES[type]}${otherwise}.`,
  );
}
