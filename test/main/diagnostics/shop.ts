import { uniform } from '../../../src/shared/random.ts';

export const MARKUP = '<img src=x onerror=alert(1)>';
export const SHOPS = ['north', '__proto__', MARKUP];
export const FLOORS = `shop,floor\n${SHOPS.map((shop, at) => `${shop},${at * at}`).join('\n')}\n`;

export interface Sale {
  id: number;
  year: number;
  shop: string;
  size: number;
  clerk: string;
  amount: number;
  paid: string;
}

/** Every tenth is void, which its size of 0 shows. Of the clerks, one is common and many are rare. */
export function sales(count: number, seed: number): Sale[] {
  return Array.from({ length: count }, (_, id) => {
    const draw = (stream: number): number => uniform(seed * 10 + stream, id);
    const shop = Math.floor(draw(0) * 3);
    const size = id % 10 === 0 ? 0 : 1 + Math.floor(draw(1) * 99);
    return {
      id,
      year: 2001 + Math.floor(draw(2) * 3),
      shop: SHOPS[shop],
      size,
      clerk: id % 50 === 1 ? '' : id % 7 === 0 ? `temp${id}` : 'Ada',
      amount: Math.round(size + 20 * shop * shop + 30 * draw(3)),
      paid: draw(4) * 100 < size ? 'yes' : 'no',
    };
  });
}

export function toCsv(rows: object[]): string {
  return [Object.keys(rows[0]), ...rows.map(Object.values)]
    .map((cells) => `${cells.join(',')}\n`)
    .join('');
}
