import { calendarDay } from '../cells/date-spelling.ts';

const MINUTE = 60_000;
const CENTURY_PIVOT = 69;
const LONGEST_FORMAT = 80;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const ZONE = String.raw`Z|UTC|GMT|(?:UTC|GMT)?[-+]\d\d(?::?\d\d)?`;

/** With no format declared, any ISO 8601 date is taken. */
const ISO = new RegExp(
  String.raw`^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(${ZONE})?)?$`,
);

export interface DateFormat {
  /** A format with no day in it gives times. */
  type: 'date' | 'time';
  hasShortYear: boolean;
  /** NaN if the text does not fit. */
  read(text: string): number;
}

/** A pattern of Java's SimpleDateFormat. Null if it has letters that are not understood. */
export function compileDateFormat(format: string): DateFormat | null {
  if (format === '') return formatOf(ISO, [...'yMdHmsz'], false);
  if (format.length > LONGEST_FORMAT) return null;
  const tokens: string[] = format.match(/'(?:[^']|'')*'|([a-zA-Z])\1*|[^]/g) ?? [];
  const isNumeric = (token = ''): boolean => /^(?:[ydHhkKmsS]|MM?$)/.test(token);
  const letters: string[] = [];
  let pattern = '';
  for (const [at, token] of tokens.entries()) {
    const letter = token[0];
    if (!/[a-zA-Z]/.test(letter)) {
      const literal = letter === "'" ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
      pattern += literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      continue;
    }
    if (letters.includes(letter)) return null;
    letters.push(letter);
    if (isNumeric(token)) {
      // Only where numbers touch does the count of letters give the count of digits.
      pattern += isNumeric(tokens[at + 1]) ? `(\\d{${token.length}})` : '(\\d{1,9})';
    } else if (letter === 'M' || letter === 'E') pattern += '([a-z]{3,9})';
    else if (letter === 'a') pattern += '([ap]m)';
    else if ('zZX'.includes(letter)) pattern += `(${ZONE})`;
    else return null;
  }
  const hasShortYear = tokens.includes('yy') || tokens.includes('y');
  return formatOf(new RegExp(`^${pattern}$`, 'i'), letters, hasShortYear);
}

function formatOf(pattern: RegExp, letters: string[], hasShortYear: boolean): DateFormat {
  const type = letters.some((letter) => 'yMd'.includes(letter)) ? 'date' : 'time';
  const read = (text: string): number => {
    const found = pattern.exec(text);
    if (!found) return NaN;
    const parts: Partial<Record<string, string>> = {};
    letters.forEach((letter, at) => (parts[letter] = found[at + 1]));
    const time = timeOf(parts) - offsetOf(parts.z ?? parts.Z ?? parts.X ?? '');
    const day = 1440 * MINUTE;
    return type === 'time' ? (time + day) % day : dayOf(parts, hasShortYear) + time;
  };
  return { type, hasShortYear, read };
}

function dayOf(parts: Partial<Record<string, string>>, hasShortYear: boolean): number {
  const { y = '1970', M = '1', d = '1' } = parts;
  const century = Number(y) < CENTURY_PIVOT ? 2000 : 1900;
  const year = Number(y) + (hasShortYear && y.length === 2 ? century : 0);
  const month = /\d/.test(M) ? Number(M) : MONTHS.indexOf(M.slice(0, 3).toLowerCase()) + 1;
  return year > 9999 ? NaN : calendarDay(year, month, Number(d));
}

function timeOf({
  H,
  k,
  h,
  K,
  a,
  m = '0',
  s = '0',
  S = '0',
}: Partial<Record<string, string>>): number {
  const onDial = Number(h ?? K ?? 0);
  let hour = Number(H ?? k ?? (onDial > 12 ? NaN : onDial % 12));
  if (k !== undefined && hour === 24) hour = 0;
  if ((H ?? k) === undefined && a?.toLowerCase() === 'pm') hour += 12;
  if (hour > 23 || Number(m) > 59 || Number(s) >= 60) return NaN;
  // To Java, S counts milliseconds. More than three digits can only be a fraction.
  const milliseconds = S.length > 3 ? Number(`0.${S}e3`) : Number(S);
  return (hour * 60 + Number(m)) * MINUTE + Number(`${s}e3`) + milliseconds;
}

function offsetOf(zone: string): number {
  const found = /([-+])(\d\d):?(\d\d)?/.exec(zone);
  if (!found) return 0;
  const minutes = Number(found[2]) * 60 + Number(found[3] ?? 0);
  if (minutes > 18 * 60) return NaN;
  return (found[1] === '-' ? -minutes : minutes) * MINUTE;
}
