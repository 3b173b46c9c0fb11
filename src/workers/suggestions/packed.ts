import { counted, freeName, quoted } from '../../shared/wording.ts';
import { LEAST_VALUES, type Finding, type Rule, type Setting } from './rule.ts';
import type { Sketch } from './sketch.ts';

const SEPARATORS = [',', ';', '|', '/', ':'];
const MOST_PARTS = 16;
const MOST_SUGGESTED = 6;
const NUMBER = /^(?:[-+]?\d{1,15}(?:\.\d+)?)?$/;

interface Packing {
  separator: string;
  /** The parts that vary. */
  parts: { part: number; isNumber: boolean }[];
}

/** Every value has as many parts as the first. Names and addresses have no part that is a number. */
function packingOf({ texts }: Sketch, separator: string): Packing | null {
  const [example] = texts.keys();
  const first = example.split(separator).map((field) => field.trim());
  if (first.length < 2 || first.length > MOST_PARTS) return null;
  const parts = first.map((_, place) => ({ part: place + 1, isNumber: true, varies: false }));
  for (const text of texts.keys()) {
    const fields = text.split(separator);
    if (fields.length !== first.length) return null;
    parts.forEach((part, place) => {
      const field = fields[place].trim();
      part.isNumber &&= NUMBER.test(field);
      part.varies ||= field !== first[place];
    });
  }
  const varying = parts.filter(({ varies }) => varies);
  return varying.some(({ isNumber }) => isNumber) ? { separator, parts: varying } : null;
}

function splitting(column: Sketch, { separator, parts }: Packing, { names }: Setting): Finding {
  const [example] = column.texts.keys();
  // A column that the experiment names lives on as its first number.
  const heir = column.isNamed ? parts.find(({ isNumber }) => isNumber)!.part : 0;
  const records = parts.map(({ part, isNumber }) => ({
    column: column.name,
    part,
    name: part === heir ? column.name : freeName(`${column.name}_${part}`, (n) => names.has(n)),
    type: isNumber ? 'number' : 'text',
  }));
  return {
    about: [column],
    suggestion: {
      key: `packed:${column.name}`,
      title: `Split ${quoted(column.name)} into its parts`,
      reason:
        `Each value has ${counted(example.split(separator).length, 'part')}, as in ` +
        `${quoted(example)}. As one label, its numbers have no order.`,
      steps: [{ step: 'split', separator, parts: records }],
    },
  };
}

/** The fullest few are offered. The others follow as those are taken. */
export const packedFields: Rule = (columns, setting) =>
  columns
    .filter(({ texts, present, missing }) => texts.size > 2 && present >= missing)
    .filter(({ present }) => present >= LEAST_VALUES)
    .flatMap((column) => {
      const packing = SEPARATORS.values()
        .map((separator) => packingOf(column, separator))
        .find((found) => found !== null);
      return packing ? [splitting(column, packing, setting)] : [];
    })
    .sort((a, b) => a.about[0].missing - b.about[0].missing)
    .slice(0, MOST_SUGGESTED);
