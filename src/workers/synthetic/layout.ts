import { mix, uniform } from '../../shared/random.ts';

/** Gives the next number of a seeded stream, from 0 up to 1. */
export type Random = () => number;

/** A synthetic CSV in the columns of a real table. Its values are made up. */
export interface Layout {
  header: string[];
  /** One line, without its end. */
  row(index: number, random: Random): string;
}

/** Each row has a stream of its own, so any stretch of rows can be made by itself. */
export function linesOf(layout: Layout, first: number, count: number, seed: number): string {
  let lines = first === 0 ? `${layout.header.join()}\n` : '';
  let stream = 0;
  let draws = 0;
  const random = (): number => uniform(stream, draws++);
  for (let row = first; row < first + count; row++) {
    stream = mix(mix(seed, 0), row);
    draws = 0;
    lines += `${layout.row(row, random)}\n`;
  }
  return lines;
}

export function pick<Item>(items: readonly Item[], share: number): Item {
  return items[Math.floor(share * items.length)];
}

/** Close to a standard normal. */
export function bell(random: Random): number {
  return (random() + random() + random() - 1.5) * 2;
}

export function padded(value: number, width: number): string {
  return String(Math.round(value)).padStart(width, '0');
}
