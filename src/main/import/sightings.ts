import {
  type Evidence,
  type Example,
  MOST_EXAMPLES,
  type Sighting,
} from '../../shared/cell-evidence.ts';
import { quoted } from '../../shared/wording.ts';

/** Adds what was seen further on in the same table. */
export function addSighting(earlier: Sighting, later: Sighting): void {
  earlier.count += later.count;
  earlier.examples.push(...later.examples.slice(0, MOST_EXAMPLES - earlier.examples.length));
}

function addSightings<Key, Seen extends Sighting>(
  into: Map<Key, Seen>,
  from: Map<Key, Seen>,
): void {
  for (const [key, later] of from) {
    const earlier = into.get(key);
    if (earlier) addSighting(earlier, later);
    else into.set(key, later);
  }
}

export function addEvidence(earlier: Evidence, later: Evidence): void {
  addSightings(earlier.values, later.values);
  addSightings(earlier.marks, later.marks);
}

export function combine(sightings: Sighting[]): Sighting {
  const examples = sightings.flatMap((sighting) => sighting.examples);
  const byFile = Map.groupBy(examples, (example) => example.file);
  const sorted = [...byFile.values()].flatMap((group) => group.sort((a, b) => a.line - b.line));
  return {
    count: sightings.reduce((sum, sighting) => sum + sighting.count, 0),
    examples: sorted.slice(0, MOST_EXAMPLES),
  };
}

/** The values whose mask passes the test. */
export function valuesWhere(evidence: Evidence, test: (mask: number) => unknown): Sighting {
  return combine([...evidence.values].filter(([mask]) => test(mask)).map(([, seen]) => seen));
}

/** "lines 4, 9, 12 of a.csv" */
export function citeLines({ count, examples }: Sighting): string {
  const places = [...Map.groupBy(examples, (example) => example.file)].map(([file, group]) => {
    const lines = [...new Set(group.map(({ line }) => line))];
    return `${group[0].unit ?? 'line'}${lines.length > 1 ? 's' : ''} ${lines.join(', ')} of ${file}`;
  });
  return (count > examples.length ? 'first on ' : '') + places.join('; ');
}

/** `"x" on line 4 of a.csv` */
export function citeCell({ text, line, file, unit }: Example): string {
  return `${quoted(text)} on ${unit ?? 'line'} ${line} of ${file}`;
}

export function citeCells({ count, examples }: Sighting): string {
  const texts = [...new Set(examples.map(({ text }) => quoted(text)))];
  return `${texts.join(', ')}; ${citeLines({ count, examples })}`;
}
