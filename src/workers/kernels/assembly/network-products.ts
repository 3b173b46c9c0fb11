import { TILE_ROWS, TILE_UNITS } from '../network-layout';

/**
 * `out[rows][units] += left[rows][depth] · right[depth][units]`. The left matrix has any strides,
 * in bytes, so it may be read transposed. A tile's eight sums stay in registers, and each sum is
 * taken in the order of depth, wherever its row lies.
 */
export function addProduct(
  out: usize,
  left: usize,
  rowStride: usize,
  depthStride: usize,
  right: usize,
  rows: usize,
  depth: usize,
  units: usize,
): void {
  const line = units * 4;
  for (let row: usize = 0; row < rows; row += TILE_ROWS) {
    for (let column: usize = 0; column < line; column += TILE_UNITS * 4) {
      const out0 = out + row * line + column;
      let s00 = v128.load(out0);
      let s01 = v128.load(out0, 16);
      let s10 = v128.load(out0 + line);
      let s11 = v128.load(out0 + line, 16);
      let s20 = v128.load(out0 + 2 * line);
      let s21 = v128.load(out0 + 2 * line, 16);
      let s30 = v128.load(out0 + 3 * line);
      let s31 = v128.load(out0 + 3 * line, 16);
      let a = left + row * rowStride;
      let b = right + column;
      for (const end = b + depth * line; b < end; a += depthStride, b += line) {
        const b0 = v128.load(b);
        const b1 = v128.load(b, 16);
        const a0 = v128.load32_splat(a);
        s00 = f32x4.add(s00, f32x4.mul(a0, b0));
        s01 = f32x4.add(s01, f32x4.mul(a0, b1));
        const a1 = v128.load32_splat(a + rowStride);
        s10 = f32x4.add(s10, f32x4.mul(a1, b0));
        s11 = f32x4.add(s11, f32x4.mul(a1, b1));
        const a2 = v128.load32_splat(a + 2 * rowStride);
        s20 = f32x4.add(s20, f32x4.mul(a2, b0));
        s21 = f32x4.add(s21, f32x4.mul(a2, b1));
        const a3 = v128.load32_splat(a + 3 * rowStride);
        s30 = f32x4.add(s30, f32x4.mul(a3, b0));
        s31 = f32x4.add(s31, f32x4.mul(a3, b1));
      }
      v128.store(out0, s00);
      v128.store(out0, s01, 16);
      v128.store(out0 + line, s10);
      v128.store(out0 + line, s11, 16);
      v128.store(out0 + 2 * line, s20);
      v128.store(out0 + 2 * line, s21, 16);
      v128.store(out0 + 3 * line, s30);
      v128.store(out0 + 3 * line, s31, 16);
    }
  }
}

// On a shared memory, the built-in fill and copy leave WebAssembly, which costs more than a row.

export function clearLine(out: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, f32x4.splat(0));
}

export function copyLine(out: usize, from: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, v128.load(from + i));
}

export function addLine(out: usize, from: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, f32x4.add(v128.load(out + i), v128.load(from + i)));
  }
}
