import chardet from 'chardet';
import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const LATIN_CODE_PAGES = ['windows-1252', 'windows-1250', 'macintosh', 'cp850'];
const OTHER_SCRIPTS = /^(?:shift_jis|gb18030|euc-|big5|koi8|windows-125[1356]|iso-8859-[5-8]$)/i;

/** What a wrong code page makes of words: a sign or a capital inside one, or no character at all. */
const ODDITIES =
  /[\u0080-\u009f\ufffd]|(?<=\p{L})[^\p{L}\p{ASCII}’´–—·\u00a0](?=\p{L})|(?<=\p{Ll})[^\P{Lu}A-Z]|(?<=[a-z])[‚„†‡ˆ‰‹ƒ¢¤¨¸¯]/gu;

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
  const ranked = chardet
    .analyse(sample)
    .map(({ name }) => name.toLowerCase())
    .filter((name) => iconv.encodingExists(name) && !name.startsWith('utf'));

  // Accents stand alone among plain letters. Other scripts fill whole words with high bytes.
  const high = text.replace(/[^\x80-\xff]/g, '').length;
  const inRuns = (text.match(/[\x80-\xff]{2,}/g) ?? []).join('').length;
  const candidates =
    inRuns > 0.6 * high
      ? [...ranked.filter((name) => OTHER_SCRIPTS.test(name)), ...LATIN_CODE_PAGES]
      : [...LATIN_CODE_PAGES, ...ranked];

  const oddities = candidates.map(
    (name) => iconv.decode(sample, name).match(ODDITIES)?.length ?? 0,
  );
  const tolerated = Math.min(...oddities) + Math.floor(high / 50);
  return candidates[oddities.findIndex((count) => count <= tolerated)];
}
