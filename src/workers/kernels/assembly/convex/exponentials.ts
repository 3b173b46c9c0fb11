// The standard library's functions work on one number, and keep tables in the memory, which the
// kernels do not own. These are good to a few units in the last place.

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** `a · b + c`. */
function horner(a: v128, b: v128, c: f64): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.splat(c));
}

/** The argument is held between −700 and 700. */
export function expPair(value: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(value, f64x2.splat(-700)), f64x2.splat(700));
  // Adding 1.5 · 2⁵² rounds to a whole number, and leaves it in the lowest bits.
  const rounder = f64x2.splat(6755399441055744);
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(1.4426950408889634)), rounder);
  const twos = f64x2.sub(shifted, rounder);
  const rough = f64x2.sub(x, f64x2.mul(twos, f64x2.splat(LN2_HIGH)));
  const r = f64x2.sub(rough, f64x2.mul(twos, f64x2.splat(LN2_LOW)));
  const r2 = f64x2.mul(r, r);
  let even = horner(f64x2.splat(1.0 / 479001600), r2, 1.0 / 3628800);
  let odd = horner(f64x2.splat(1.0 / 39916800), r2, 1.0 / 362880);
  even = horner(horner(horner(even, r2, 1.0 / 40320), r2, 1.0 / 720), r2, 1.0 / 24);
  odd = horner(horner(horner(odd, r2, 1.0 / 5040), r2, 1.0 / 120), r2, 1.0 / 6);
  even = horner(horner(even, r2, 0.5), r2, 1);
  odd = horner(odd, r2, 1);
  return i64x2.add(f64x2.add(even, f64x2.mul(odd, r)), i64x2.shl(shifted, 52));
}

/** Of positive, normal numbers. */
export function logPair(x: v128): v128 {
  // x = 2ⁿ · m, with m between √½ and √2, whose logarithm is 2 · artanh((m − 1) / (m + 1)).
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat((<i64>0x95f62) << 32)), 52);
  const m = i64x2.sub(x, i64x2.shl(i64x2.sub(biased, i64x2.splat(1023)), 52));
  const whole = f64x2.splat(4503599627370496);
  const twos = f64x2.sub(f64x2.sub(v128.or(biased, whole), whole), f64x2.splat(1023));
  const s = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
  const s2 = f64x2.mul(s, s);
  const s4 = f64x2.mul(s2, s2);
  let even = horner(horner(f64x2.splat(2.0 / 17), s4, 2.0 / 13), s4, 2.0 / 9);
  let odd = horner(horner(f64x2.splat(2.0 / 19), s4, 2.0 / 15), s4, 2.0 / 11);
  even = horner(horner(even, s4, 2.0 / 5), s4, 2);
  odd = horner(horner(odd, s4, 2.0 / 7), s4, 2.0 / 3);
  const series = f64x2.mul(s, f64x2.add(even, f64x2.mul(odd, s2)));
  return f64x2.add(f64x2.mul(twos, f64x2.splat(0.6931471805599453)), series);
}
