const LINES_LOOKED_AT = 200;
const LABEL = /^[-+]?[\d.][-+\d.,eE]*$/;
const PAIR = /^(?:qid|\d+):[-+]?(?:[\d.][-+\d.eE]*|nan|inf)$/i;
const CLOCK = /^(?:[01]?\d|2[0-4]):[0-5]\d$/;

/** Whether a file that starts like this is LIBSVM. Its last line may be incomplete. */
export function looksLikeLibsvm(head: string): boolean {
  const rows = head
    .split(/[\r\n]+/)
    .map((line) => line.split('#', 1)[0].trim())
    .filter((line) => line !== '');
  const firstWithPair = Math.max(
    0,
    rows.findIndex((line) => line.includes(':')),
  );
  const pairs = rows.slice(0, firstWithPair + LINES_LOOKED_AT).map(pairsOf);
  const fitting = pairs.filter((row) => row !== null);
  if (!pairs[0] || 2 * fitting.length < pairs.length) return false;
  if (fitting.every((row) => row.length === 0)) return false;

  // A number and times of day, between spaces, fill every row and start at any hour.
  const areClocks = fitting.every(
    (row) => row.length === fitting[0].length && row.every((pair) => CLOCK.test(pair)),
  );
  return !areClocks || fitting.every(([pair]) => /^[01]:/.test(pair));
}

function pairsOf(line: string): string[] | null {
  const words = line.split(/[ \t]+/, 20);
  const pairs = LABEL.test(words[0]) ? words.slice(1) : words;
  return pairs.every((pair) => PAIR.test(pair)) ? pairs : null;
}
