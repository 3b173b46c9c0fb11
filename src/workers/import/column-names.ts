import { listed, quoted } from '../../shared/wording.ts';

/** A distinct name for every column. Adds a warning for each kind of name that had to be made. */
export function nameColumns(
  file: string,
  header: string[] | null,
  width: number,
  warnings: string[],
): string[] {
  const written = Array.from({ length: width }, (_, at) => header?.[at].trim().normalize() ?? '');
  const reserved = new Set(written);
  const copies = new Map<string, number>();
  const unnamed: string[] = [];
  const repeated: string[] = [];

  const names = written.map((name, at) => {
    if (name !== '' && !copies.has(name)) {
      copies.set(name, 1);
      return name;
    }
    const stem = name || `column${at + 1}`;
    let copy = copies.get(stem) ?? 1;
    let made = stem;
    while (reserved.has(made)) made = `${stem}-${++copy}`;
    if (name !== '') copies.set(name, copy);
    reserved.add(made);
    (name === '' ? unnamed : repeated).push(quoted(made));
    return made;
  });

  if (header && unnamed.length > 0) {
    warnings.push(`${file}: columns with no name in the header are called ${listed(unnamed, 5)}.`);
  }
  if (repeated.length > 0) {
    warnings.push(`${file}: columns that repeat a name are called ${listed(repeated, 5)}.`);
  }
  return names;
}
