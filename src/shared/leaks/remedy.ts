import type { Experiment } from '../experiment.ts';
import { fittedSteps } from '../steps/fitted/steps.ts';
import { counted, quoted } from '../wording.ts';
import type { Finding, Remedy } from './finding.ts';

type Mended = Pick<Experiment, 'ignore' | 'recipe' | 'split'>;

/** The fields of the experiment that the remedy changes, as it leaves them. */
export function editFor({ ignore, recipe, split }: Mended, remedy: Remedy): Partial<Mended> {
  switch (remedy.action) {
    case 'ignore':
      return { ignore: [...new Set([...ignore, ...remedy.columns])] };
    case 'dropDuplicates': {
      const place = recipe.findLastIndex(({ step }) => !Object.hasOwn(fittedSteps, step)) + 1;
      const step = { step: 'dropDuplicates', columns: remedy.columns };
      return { recipe: recipe.toSpliced(place, 0, step) };
    }
    case 'split': {
      const { by, column } = remedy;
      return { split: { ...split, by, column, repeats: by === 'time' ? 1 : split.repeats } };
    }
  }
}

/** The columns to leave out while a finding is measured, since a giveaway hides all other effects. */
export function masksOf({ kind }: Finding, findings: readonly Finding[]): string[] {
  // An identifier may be the only other input, and is measured as the table stands.
  if (kind === 'giveaway' || kind === 'identifier') return [];
  return findings.flatMap((other) =>
    other.kind === 'giveaway' && other.remedy ? other.columns : [],
  );
}

/** An order, short enough for a button. */
export function nameRemedy(remedy: Remedy): string {
  switch (remedy.action) {
    case 'ignore': {
      const { columns } = remedy;
      return `Leave out ${columns.length > 1 ? counted(columns.length, 'column') : quoted(columns[0])}`;
    }
    case 'dropDuplicates':
      return 'Drop the duplicates';
    case 'split':
      return `Split by ${quoted(remedy.column)}`;
  }
}

/** The words to add to `cairn train`, safe to paste into a POSIX shell. */
export function flagFor(remedy: Remedy): string {
  if (remedy.action === 'split') return `--${remedy.by} ${shellWord(remedy.column)}`;
  const names = shellWord(remedy.columns.map((name) => name.replaceAll(',', '\\,')).join(','));
  if (remedy.action === 'ignore') return `--ignore ${names}`;
  return remedy.columns.length > 0 ? `--drop-duplicates-by ${names}` : '--drop-duplicates';
}

function shellWord(text: string): string {
  return /^[\w.,:/+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
