import { Reading, Trait } from '../../../shared/cell-evidence.ts';

export interface NumberSpelling {
  mask: number;
  withPoint: number;
  withComma: number;
}

const CURRENCY = String.raw`(?:[A-Z]{1,2}\$|\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|kr\.?|zł|Kč)`;
const DIGITS = String.raw`[.,]?\d(?:[\d.,'’ \u00a0\u202f\u2009]*\d)?\.?`;
const PARTS = new RegExp(
  String.raw`^([-+−–])?(?:(${CURRENCY})\s?)?([-+−–])?(${DIGITS})(?:[eE]([-+]?\d{1,3}))?` +
    String.raw`(?:\s?(${CURRENCY}|%))?(-)?$`,
  'u',
);

/** Groups of three with one kind of mark, or India's twos before a last three. */
const WITH_POINT =
  /^(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;

const ADDRESS = /^(?:[12]?\d?\d(?:\.[0-2]\d\d){3}|\+[1-9][\d ]{8,})$/;

const UNIT_TRAITS = new Map([
  ['%', Trait.percent],
  ['$', Trait.dollar],
  ['US$', Trait.dollar],
  ['USD', Trait.dollar],
  ['€', Trait.euro],
  ['EUR', Trait.euro],
  ['£', Trait.pound],
  ['GBP', Trait.pound],
]);

/**
 * A number as people write it, under each decimal mark. What looks like an identifier fits
 * neither reading, unless the column is known to hold numbers.
 */
export function spellNumber(text: string, isKnownNumber: boolean): NumberSpelling | null {
  if (/^[-+]?(?:inf|infinity|∞)$/i.test(text)) {
    const value = text.startsWith('-') ? -Infinity : Infinity;
    const mask = Reading.decimalPoint | Reading.decimalComma;
    return { mask, withPoint: value, withComma: value };
  }

  const isBracketed = text.startsWith('(') && text.endsWith(')');
  const parts = PARTS.exec(isBracketed ? text.slice(1, -1).trim() : text);
  if (!parts) return null;
  const [, outerSign, prefix, innerSign, digits, exponent, suffix, lastSign] = parts;
  const signs = [outerSign, innerSign, lastSign, isBracketed ? '-' : ''].filter(Boolean);
  if (signs.length > 1 || (prefix && suffix)) return null;

  const unit = prefix || suffix;
  const sign = signs.length === 0 || signs[0] === '+' ? '' : '-';
  // Moving the decimal point keeps 12.3% the double nearest to 0.123, which dividing would not.
  const power = Number(exponent || 0) - (unit === '%' ? 2 : 0);
  const read = (pattern: RegExp): number => {
    const found = pattern.exec(digits);
    if (!found) return NaN;
    const value = Number(`${sign}0${found[1].replace(/\D/g, '')}.${found[3] ?? ''}0e${power}`);
    return Number.isFinite(value) ? value : NaN;
  };
  const withPoint = read(WITH_POINT);
  const withComma = read(WITH_COMMA);

  let mask = 0;
  if (!Number.isNaN(withPoint)) mask |= Reading.decimalPoint;
  if (!Number.isNaN(withComma)) mask |= Reading.decimalComma;
  if (mask === 0) return null;

  if (!isKnownNumber) {
    // A sign shows that the zeros are padding, as in -0100. In +0240,1 the comma joins two codes.
    const isPadded = /^0\d/.test(digits) && !unit && (!signs[0] || digits.includes(','));
    if (isPadded) return { mask: Trait.leadingZero, withPoint: NaN, withComma: NaN };
    if (!exponent && /^[\d\s]+$/.test(digits) && !Number.isSafeInteger(withPoint) && !unit) {
      return { mask: Trait.tooManyDigits, withPoint: NaN, withComma: NaN };
    }
  }
  if (Math.abs(withPoint - withComma) > 0) mask |= Trait.ambiguous;
  if (digits.includes(',')) mask |= Trait.hasComma;
  if (/\D/.test((Number.isNaN(withPoint) ? WITH_COMMA : WITH_POINT).exec(digits)![1])) {
    mask |= Trait.grouped;
  }
  if (unit) mask |= UNIT_TRAITS.get(unit) ?? Trait.otherCurrency;
  if (ADDRESS.test(text)) mask |= Trait.address;
  if (isBracketed || lastSign) mask |= Trait.bracketed;
  return { mask, withPoint, withComma };
}
