// The standard library's functions read tables, which kernels on a shared memory cannot keep.

/** Adding 1.5 * 2^52 leaves the nearest integer in an f64's low bits, faster than converting. */
export const ROUNDER: f64 = 6755399441055744.0;
export const ROUNDER_BITS: i64 = 0x4338000000000000;

const LN2: f64 = 0.6931471805599453;
const HALF_ROOT_TWO_BITS: i64 = 0x3fe6a09e667f3bcd;
const ONE_BITS: i64 = 0x3ff0000000000000;

function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

/** Of two f64s, which are first brought within ±600. Good to about 13 digits. */
export function exponentials(powers: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(powers, f64x2.splat(-600)), f64x2.splat(600));
  const rounded = horner(x, f64x2.splat(1 / LN2), ROUNDER);
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(rounded, f64x2.splat(ROUNDER)), f64x2.splat(LN2)));
  // The series' even and odd terms are summed apart, which halves the wait.
  const square = f64x2.mul(r, r);
  let even = horner(f64x2.splat(1.0 / 3628800), square, 1.0 / 40320);
  let odd = horner(f64x2.splat(1.0 / 39916800), square, 1.0 / 362880);
  even = horner(horner(even, square, 1.0 / 720), square, 1.0 / 24);
  odd = horner(horner(odd, square, 1.0 / 5040), square, 1.0 / 120);
  even = horner(horner(even, square, 0.5), square, 1);
  odd = horner(horner(odd, square, 1.0 / 6), square, 1);
  return i64x2.add(f64x2.add(even, f64x2.mul(odd, r)), i64x2.shl(rounded, 52));
}

/** Of two f64s, by the series of atanh. That of 0 is finite. */
export function logarithms(x: v128): v128 {
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat(ONE_BITS - HALF_ROOT_TWO_BITS)), 52);
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), i64x2.splat(ONE_BITS));
  const power = f64x2.sub(i64x2.add(biased, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER + 1023));
  const one = f64x2.splat(1);
  const s = f64x2.div(f64x2.sub(mantissa, one), f64x2.add(mantissa, one));
  const square = f64x2.mul(s, s);
  let sum = horner(horner(f64x2.splat(2.0 / 15), square, 2.0 / 13), square, 2.0 / 11);
  sum = horner(horner(horner(sum, square, 2.0 / 9), square, 2.0 / 7), square, 2.0 / 5);
  sum = horner(horner(sum, square, 2.0 / 3), square, 2);
  return f64x2.add(f64x2.mul(sum, s), f64x2.mul(power, f64x2.splat(LN2)));
}

export function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
