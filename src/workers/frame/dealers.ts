import { InputError } from '../../shared/errors.ts';
import { mix, uniform } from '../../shared/random.ts';
import type { SplitMethod } from '../../shared/split.ts';
import { counted, quoted } from '../../shared/wording.ts';
import type { FrameColumn } from './frame.ts';
import { gather } from './parts.ts';
import { sampleRows } from './random.ts';

/** What decides which rows go together. */
export interface Dealing {
  by: SplitMethod;
  target: Float64Array;
  /** 0 for a numeric target. */
  classes: number;
  /** The groups' codes, or the times. */
  key: FrameColumn | null;
}

/** Gives each of the rows a part, by position. The sizes add up to the rows, and none is 0. */
type Dealer = (dealing: Dealing, rows: Uint32Array, sizes: number[], seed: number) => Uint8Array;

const NUMERIC_STRATA = 10;
const STRATA_SAMPLE = 100_000;
/** As a share of the smallest part. */
const LARGE_GROUP = 0.25;

const random: Dealer = (_, rows, sizes, seed) => {
  const deck = new Uint8Array(rows.length);
  for (let part = 0, first = 0; part < sizes.length; first += sizes[part++]) deck.fill(part, first);
  return drawCards(deck, new Uint8Array(rows.length), [rows.length], seed);
};

/** Each row draws a card from its stratum's stretch of the deck. */
function drawCards(
  deck: Uint8Array,
  strata: Uint8Array,
  counts: number[],
  seed: number,
): Uint8Array {
  let total = 0;
  const firsts = counts.map((count) => (total += count) - count);
  const left = [...counts];
  const dealt = new Uint8Array(deck.length);
  for (let i = 0; i < dealt.length; i++) {
    const stratum = strata[i];
    const drawn = firsts[stratum] + Math.floor(uniform(seed, total - i) * left[stratum]);
    dealt[i] = deck[drawn];
    deck[drawn] = deck[firsts[stratum] + --left[stratum]];
  }
  return dealt;
}

/** The parts are spread evenly along the deck, so that any stretch of it has its share of each. */
const stratified: Dealer = (dealing, rows, sizes, seed) => {
  const strata = strataOf(dealing, rows, seed);
  const counts = new Array<number>(Math.max(dealing.classes, NUMERIC_STRATA)).fill(0);
  for (let i = 0; i < strata.length; i++) counts[strata[i]]++;

  const deck = new Uint8Array(rows.length);
  const owed = new Float64Array(sizes.length);
  for (let card = 0; card < deck.length; card++) {
    let next = 0;
    for (let part = 0; part < sizes.length; part++) {
      owed[part] += sizes[part];
      if (owed[part] > owed[next]) next = part;
    }
    deck[card] = next;
    owed[next] -= deck.length;
  }
  return drawCards(deck, strata, counts, seed);
};

function strataOf({ target, classes }: Dealing, rows: Uint32Array, seed: number): Uint8Array {
  const strata = new Uint8Array(rows.length);
  if (classes > 0) return strata.map((_, i) => target[rows[i]]);
  const sorted = gather(target, sampleRows(rows, STRATA_SAMPLE, seed)).sort();
  for (let stratum = 1; stratum < NUMERIC_STRATA; stratum++) {
    const edge = sorted[Math.floor((stratum * sorted.length) / NUMERIC_STRATA)];
    for (let i = 0; i < rows.length; i++) strata[i] += Number(target[rows[i]] >= edge);
  }
  return strata;
}

/**
 * In random order, each group goes to the part that is emptiest for its size. The large groups go
 * first, so that the small ones can even the parts out.
 */
const group: Dealer = ({ key }, rows, sizes, seed) => {
  const codes = presentKeys(key!, rows, 'group');
  const counts = new Uint32Array(codes.reduce((most, code) => Math.max(most, code), 0) + 1);
  for (let i = 0; i < codes.length; i++) counts[codes[i]]++;
  const groups = counts.map((_, code) => code).filter((code) => counts[code] > 0);
  if (groups.length < sizes.length) {
    throw new InputError(
      `${quoted(key!.name)} leaves ${counted(groups.length, 'group')} to share among ` +
        `${sizes.length} parts. Use fewer folds, or another column.`,
    );
  }
  for (let i = groups.length - 1; i > 0; i--) {
    const other = mix(seed, i) % (i + 1);
    [groups[i], groups[other]] = [groups[other], groups[i]];
  }
  const large = Math.min(...sizes) * LARGE_GROUP;
  const isLarge = (code: number): boolean => counts[code] > large;
  const queue = [...groups.filter(isLarge), ...groups.filter((code) => !isLarge(code))];

  const filled = new Float64Array(sizes.length);
  const partOf = new Uint8Array(counts.length);
  let empty = sizes.length;
  queue.forEach((code, done) => {
    const mustOpen = queue.length - done === empty;
    // Counting half of the group keeps a large one out of a small part.
    const fullness = (part: number): number =>
      mustOpen && filled[part] > 0 ? Infinity : (filled[part] + counts[code] / 2) / sizes[part];
    let next = 0;
    for (let part = 1; part < sizes.length; part++)
      if (fullness(part) < fullness(next)) next = part;
    if (filled[next] === 0) empty--;
    partOf[code] = next;
    filled[next] += counts[code];
  });
  return new Uint8Array(rows.length).map((_, i) => partOf[codes[i]]);
};

/** Part 0 is the latest. Rows of one time stay together, on the side of a cut that is nearer. */
const time: Dealer = ({ key }, rows, sizes) => {
  const times = presentKeys(key!, rows, 'time');
  const sorted = times.toSorted();
  const starts = [0];
  for (let i = 1; i < sorted.length; i++) if (sorted[i] > sorted[i - 1]) starts.push(i);
  if (starts.length < sizes.length) {
    throw new InputError(
      `${quoted(key!.name)} leaves ${counted(starts.length, 'different time')} to share among ` +
        `${sizes.length} parts. Use fewer folds, or a finer time.`,
    );
  }
  const dealt = new Uint8Array(rows.length);
  for (let part = 0, wanted = rows.length, cut = starts.length; part < sizes.length - 1; part++) {
    wanted -= sizes[part];
    const isNearer = (at: number): boolean =>
      Math.abs(starts[at - 1] - wanted) < Math.abs(starts[at] - wanted);
    for (cut--; cut > sizes.length - 1 - part && isNearer(cut);) cut--;
    const earliest = sorted[starts[cut]];
    for (let i = 0; i < times.length; i++) dealt[i] += Number(times[i] < earliest);
  }
  return dealt;
};

function presentKeys({ name, values }: FrameColumn, rows: Uint32Array, what: string): Float64Array {
  const keys = new Float64Array(rows.length).map((_, i) => values[rows[i]]);
  const missing = keys.reduce((count, key) => count + Number(Number.isNaN(key)), 0);
  if (missing === 0) return keys;
  throw new InputError(
    `${quoted(name)} is missing in ${counted(missing, 'row')}, and a split by ${what} needs it ` +
      'in all. Drop those rows, or fill them, with a step.',
  );
}

export const dealers: Record<SplitMethod, Dealer> = { random, stratified, group, time };
