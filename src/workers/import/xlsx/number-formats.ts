/** What a cell's number format says that its number is. */
export type NumberFormat =
  | { kind: 'number' | 'date' | 'time' | 'duration' }
  /** `pattern` is zeros, perhaps with hyphens or spaces between them. */
  | { kind: 'identifier'; pattern: string };

export const PLAIN: NumberFormat = { kind: 'number' };

/** ECMA-376 part 1, section 18.8.30, with the East Asian and Thai formats. The first match holds. */
const BUILT_IN: [first: number, last: number, kind: 'date' | 'time' | 'duration'][] = [
  [46, 46, 'duration'],
  [79, 79, 'duration'],
  [18, 21, 'time'],
  [32, 33, 'time'],
  [45, 47, 'time'],
  [75, 76, 'time'],
  [78, 80, 'time'],
  [14, 22, 'date'],
  [27, 36, 'date'],
  [50, 58, 'date'],
  [71, 81, 'date'],
];

/** Excel takes no code beyond 255 characters. */
const LONGEST_CODE = 1024;

/** Quoted text, an escaped character, a space as wide as one, a filler, or a part in brackets. */
const LITERAL = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;
const ELAPSED = /^\[(?:h+|m+|s+)\]$/i;

export function builtInFormat(id: number): NumberFormat {
  const kind = BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
  return kind ? { kind } : PLAIN;
}

export function customFormat(whole: string): NumberFormat {
  const code = whole.slice(0, LONGEST_CODE);
  const pattern = code.replace(/;@$/, '').replace(/\\([- ])|"([- ])"/g, '$1$2');
  if (/^0(?:[- ]?0)+$/.test(pattern)) return { kind: 'identifier', pattern };

  if (code.match(LITERAL)?.some((part) => ELAPSED.test(part))) return { kind: 'duration' };
  const [signs] = code.replace(LITERAL, '').toLowerCase().split(';');
  // Beside a place for digits, letters are a unit that was left unquoted: `0.0 m`, `#,##0 USD`.
  if (/[0#?]|general|boolean/.test(signs.replace(/s[.,]0+/, 's'))) return PLAIN;
  if (/[yd]|mmm/.test(signs)) return { kind: 'date' };
  if (/[hs]/.test(signs)) return { kind: 'time' };
  return signs.includes('m') ? { kind: 'date' } : PLAIN;
}

/** As the sheet shows it: 501 under `00000` is 00501. Digits to spare go in front. */
export function padIdentifier(value: number, pattern: string): string {
  const places = pattern.replace(/[- ]/g, '').length;
  const digits = String(value).padStart(places, '0');
  let next = digits.length - places;
  return digits.slice(0, next) + pattern.replace(/0/g, () => digits[next++]);
}
