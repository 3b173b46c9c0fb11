import { appendFileSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mix, uniform } from '../../src/shared/random.ts';
import { CACHE } from '../python.ts';

/**
 * A synthetic table as float32, column after column, the target last. Its features are uniform,
 * normal and skewed in turn; the target is Friedman's first function of five of them, plus a weak
 * line through all and noise.
 */
export function writeSyntheticTable(rows: number, features: number): string {
  const path = join(CACHE, `synthetic-${rows}x${features}.f32`);
  if (existsSync(path)) return path;

  const draw = (stream: number, row: number): number => uniform(mix(1, stream), row);
  const normal = (stream: number, row: number): number =>
    Math.sqrt(-2 * Math.log(1 - draw(stream, row))) * Math.cos(2 * Math.PI * draw(~stream, row));
  const shapes = [draw, normal, (stream: number, row: number) => Math.exp(normal(stream, row) / 2)];

  const target = new Float32Array(rows).map((_, row) => {
    const [a, b, c, d, e] = [0, 3, 6, 9, 12].map((column) => draw(column, row));
    const signal = 10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e;
    return signal + normal(features, row);
  });
  const partial = `${path}.partial`;
  writeFileSync(partial, '');
  for (let column = 0; column < features; column++) {
    const values = new Float32Array(rows).map((_, row) => shapes[column % 3](column, row));
    values.forEach((value, row) => (target[row] += value / (2 + column / 4)));
    appendFileSync(partial, new Uint8Array(values.buffer));
  }
  appendFileSync(partial, new Uint8Array(target.buffer));
  renameSync(partial, path);
  return path;
}
