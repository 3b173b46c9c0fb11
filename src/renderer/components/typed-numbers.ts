function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** NaN for text that is no number. `scale` is 100 where a share is typed as a percentage. */
export function readNumber(text: string, scale = 1): number {
  return text.trim() === '' ? NaN : tidy(Number(text) / scale);
}

export function writeNumber(value: number | undefined, scale = 1): string {
  return value === undefined || Number.isNaN(value) ? '' : String(tidy(value * scale));
}

/** What was typed with commas, semicolons or spaces between. */
export function splitList(text: string): string[] {
  return text.split(/[\s,;]+/).filter((word) => word !== '');
}
