import { chardet, iconv } from '../libraries.ts';

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const LATIN_CODE_PAGES = ['windows-1252', 'windows-1250', 'macintosh', 'cp850'];
/** For a sample too small for statistics to tell. */
const COMMON_OTHER_SCRIPTS = ['windows-1251', 'gb18030', 'shift_jis'];
const OTHER_SCRIPTS = /^(?:shift_jis|gb18030|euc-|big5|koi8|windows-125[1356]|iso-8859-[5-8]$)/i;

/** What a wrong code page makes of words. */
const ODDITIES = new RegExp(
  [
    // No character at all.
    /[\u0080-\u009f\ufffd]/u,
    // A sign, a capital or a letter of another script inside a word.
    /(?<=\p{L})[^\p{L}\p{ASCII}’´–—·\u00a0、。，・](?=\p{L})/u,
    /(?<=[a-z])[‚„†‡ˆ‰‹ƒ¢¤¨¸¯]/u,
    /(?<=\p{Ll})[^\P{Lu}A-Z]/u,
    /[a-z][^\P{L}\p{Script=Latin}]|[^\P{L}\p{Script=Latin}][a-z]/u,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gu',
);

export function findByteOrderMark(head: Buffer): { encoding: string; bytes: number } | null {
  const found = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => head[at] === byte));
  return found ? { encoding: found[0], bytes: found[1].length } : null;
}

/** Separators, digits and line ends are ASCII, so UTF-16 has zeros on one side of many pairs. */
export function findUnmarkedUtf16(head: Buffer): string | null {
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, head.length / 10)) return null;
  if (odd > 8 * even) return 'utf-16le';
  return even > 8 * odd ? 'utf-16be' : null;
}

/** Whether bytes that are not all valid UTF-8 are mostly so, which no code page is by chance. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const foreign = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  const valid = foreign.replaceAll('\ufffd', '').length;
  return valid > 2 * (foreign.length - valid);
}

/** The likeliest code page. Only the cells that have a byte outside ASCII say anything about it. */
export function guessCodePage(bytes: Buffer): string {
  const cells = bytes.toString('latin1').split(/[\r\n\t,;"]/);
  const foreign = cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(' ');
  const text = foreign.slice(0, 32_768);
  const sample = Buffer.from(text, 'latin1');
  const matches = chardet()
    .analyse(sample)
    .map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }))
    .filter(({ name }) => iconv().encodingExists(name) && !name.startsWith('utf'));
  const ranked = matches.map(({ name }) => name);
  const likely = matches.filter((match) => match.confidence > 30).map(({ name }) => name);

  // Accents stand alone among plain letters. Other scripts fill whole words with high bytes.
  const high = text.replace(/[^\x80-\xff]/g, '').length;
  const inRuns = (text.match(/[\x80-\xff]{2,}/g) ?? []).join('').length;
  const others = [...likely, ...COMMON_OTHER_SCRIPTS, ...ranked].filter((name) =>
    OTHER_SCRIPTS.test(name),
  );
  const candidates =
    inRuns > 0.6 * high ? [...others, ...LATIN_CODE_PAGES] : [...LATIN_CODE_PAGES, ...ranked];

  const oddities = candidates.map(
    (name) => iconv().decode(sample, name).match(ODDITIES)?.length ?? 0,
  );
  const tolerated = Math.min(...oddities) + Math.floor(high / 50);
  return candidates[oddities.findIndex((count) => count <= tolerated)];
}
