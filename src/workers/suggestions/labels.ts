import { quoted } from '../../shared/wording.ts';
import { tidyText } from '../row-steps/text/labels.ts';
import { namesOf, nameWith, subjectOf, type Rule } from './rule.ts';
import type { Sketch } from './sketch.ts';

/** The first two labels that tidying would make one. */
function twinsOf({ texts }: Sketch, letters: string): [string, string] | null {
  const tidying = { trim: true, spaces: true, case: letters, accents: false };
  const firsts = new Map<string, string>();
  for (const text of texts.keys()) {
    const tidied = tidyText(text, tidying);
    const first = firsts.get(tidied);
    if (first !== undefined) return [first, text];
    firsts.set(tidied, text);
  }
  return null;
}

function countTidied({ texts }: Sketch, letters: string): number {
  const tidying = { trim: true, spaces: true, case: letters, accents: false };
  return new Set(texts.keys().map((text) => tidyText(text, tidying))).size;
}

export const untidyLabels: Rule = (columns) => {
  const about = columns.filter((column) => twinsOf(column, 'lower'));
  if (about.length === 0) return [];
  const [one, other] = twinsOf(about[0], 'lower')!;
  // Capitals are left alone where only spaces differ.
  const byCase = Map.groupBy(about, (column) =>
    countTidied(column, 'lower') < countTidied(column, 'keep') ? 'lower' : 'keep',
  );
  const suggestion = {
    key: 'labels',
    title: `Tidy the labels of ${subjectOf(about)}`,
    reason:
      `${nameWith(about, 'has', 'have')} labels that differ only in case or spaces, such as ` +
      `${quoted(one)} and ${quoted(other)}. A model takes them for different things.`,
    steps: [...byCase].map(([letters, group]) => ({
      step: 'tidy',
      columns: namesOf(group),
      case: letters,
    })),
  };
  return [{ about, suggestion }];
};
