const fourDigits = new Intl.NumberFormat('en-US', {
  minimumSignificantDigits: 4,
  maximumSignificantDigits: 4,
});
const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 4,
});
const plain = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 });
const moment = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeStyle: 'short' });

function needsExponent(value: number): boolean {
  return value !== 0 && (Math.abs(value) >= 1e12 || Math.abs(value) < 1e-4);
}

/** At least four significant digits, or a dash for a score that does not exist. */
export function formatScore(score: number | undefined): string {
  if (score === undefined || Number.isNaN(score)) return '–';
  if (needsExponent(score)) return score.toExponential(3);
  if (Math.abs(score) >= 1000) return Math.round(score).toLocaleString('en-US');
  return fourDigits.format(score);
}

/** As short as can be, for the ends of a histogram and the ticks of an axis. */
export function formatBrief(value: number): string {
  if (needsExponent(value)) return value.toExponential(1).replace('.0e', 'e');
  if (Math.abs(value) >= 100_000) return compact.format(value);
  // Four digits go without a comma, as they may well be a year.
  if (Math.abs(value) >= 10_000) return Math.round(value).toLocaleString('en-US');
  return plain.format(value).replace(',', '');
}

/** Never rounds some to none, or most to all. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  if (share > 0.99 && share < 1) return '>99%';
  return `${Math.round(share * 100)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 0.01) return '<0.01 s';
  if (seconds < 10) return `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatTimeLeft(seconds: number | null): string {
  if (seconds === null) return 'Estimating…';
  return seconds < 10 ? `${Math.max(1, Math.ceil(seconds))} s` : formatDuration(seconds);
}

/** An ISO time, in the user's own time zone. */
export function formatMoment(iso: string): string {
  const time = Date.parse(iso);
  return Number.isNaN(time) ? iso : moment.format(time);
}

export function fileName(path: string): string {
  return path.split(/[/\\]/).at(-1) ?? path;
}
