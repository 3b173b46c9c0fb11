import { changeLabels, type Change, type ChangeKind } from '../../shared/receipt.ts';
import { formatCount, quoted } from '../../shared/wording.ts';

export interface ChangeGroup {
  kind: ChangeKind;
  count: number;
  /** How many columns it touches: none, for a change to whole rows. */
  columns: number;
  /** The largest first. */
  changes: Change[];
}

/** By kind, in the order of their labels. With a search, only in the columns that match it. */
export function groupChanges(all: readonly Change[], search: string): ChangeGroup[] {
  const wanted = search.toLowerCase();
  const matching = all.filter(({ column = '' }) => column.toLowerCase().includes(wanted));
  return (Object.keys(changeLabels) as ChangeKind[]).flatMap((kind) => {
    const changes = matching.filter((change) => change.kind === kind);
    if (changes.length === 0) return [];
    return {
      kind,
      count: changes.reduce((sum, { count }) => sum + count, 0),
      columns: new Set(changes.flatMap(({ column }) => column ?? [])).size,
      changes: changes.sort((a, b) => b.count - a.count),
    };
  });
}

/** `"x" on line 4, "y" on line 9`, with the file's name where there are several. */
export function citeExamples({ examples, count }: Change, namesFiles: boolean): string {
  const cited = examples.map(({ text, line, unit = 'line', file }, at) => {
    const isLastOfFile = namesFiles && examples.at(at + 1)?.file !== file;
    const place = `${unit} ${formatCount(line)}${isLastOfFile ? ` of ${file}` : ''}`;
    return text === '' || text === examples[at - 1]?.text ? place : `${quoted(text)} on ${place}`;
  });
  return cited.join(', ') + (count > examples.length && cited.length > 0 ? ', …' : '');
}
