import type { Sighting } from '../../shared/cell-evidence.ts';
import { InputError } from '../../shared/errors.ts';
import type { Change, Receipt } from '../../shared/receipt.ts';
import { counted } from '../../shared/wording.ts';
import type { ParsedChunk } from '../../workers/import/delimited/parse.ts';
import type { Irregularity } from '../../workers/import/delimited/rows.ts';
import { addSighting, citeLines } from './sightings.ts';
import type { Source } from './source.ts';

interface FileTally {
  rows: number;
  irregularities: Map<Irregularity, Sighting>;
}

/** Counts the rows of each file, and those that were padded or left out. */
export class RowTally {
  rows = 0;
  readonly #files = new Map<Source, FileTally>();
  readonly #keepsAllRows: boolean;

  constructor(sources: Source[], keepsAllRows: boolean) {
    for (const source of sources) this.#files.set(source, { rows: 0, irregularities: new Map() });
    this.#keepsAllRows = keepsAllRows;
  }

  add(source: Source, chunk: ParsedChunk): void {
    const file = this.#files.get(source);
    if (!file) throw new Error(`${source.name} is not one of the files being read.`);
    this.rows += chunk.rows;
    file.rows += chunk.rows;
    for (const [kind, seen] of Object.entries(chunk.irregularities) as [Irregularity, Sighting][]) {
      const earlier = file.irregularities.get(kind);
      if (earlier) addSighting(earlier, seen);
      else file.irregularities.set(kind, seen);
    }
  }

  /** The warnings about the files and their rows. Throws if they do not make a table. */
  conclude(): string[] {
    const warnings: string[] = [];
    for (const [source, { rows, irregularities }] of this.#files) {
      const long = irregularities.get('long');
      const others = rows - (this.#keepsAllRows ? (long?.count ?? 0) : 0);
      if (long && long.count > others) {
        throw new InputError(
          `Most rows have more cells than the header's ${source.columns.length} ` +
            `(${citeLines(long)}). Give every column a name, put quotes around cells that hold ` +
            'the separator, or set the import option "separator" or "skipLines".',
        );
      }
      if (this.rows === 0) {
        throw new InputError(`${source.name} has a header but no rows. Choose a file with data.`);
      }
      warnings.push(...source.warnings);
      if (rows === 0) warnings.push(`${source.name} has a header but no rows.`);
      for (const [kind, seen] of irregularities) warnings.push(this.#describe(source, kind, seen));
    }
    return warnings;
  }

  receipt(): Pick<Receipt, 'files' | 'changes'> {
    const tallies = [...this.#files];
    return {
      files: tallies.map(([{ name, detected }, { rows }]) => ({ name, ...detected, rows })),
      changes: tallies.flatMap(([source, { irregularities }]): Change[] => [
        ...(source.changes ?? []),
        ...[...irregularities].map(([kind, seen]) => ({ kind, ...seen })),
      ]),
    };
  }

  #describe(source: Source, kind: Irregularity, seen: Sighting): string {
    const rows = counted(seen.count, 'row');
    const width = source.columns.length;
    const where = citeLines(seen);
    switch (kind) {
      case 'short':
        return `Found ${rows} with fewer than ${width} cells (${where}). The absent cells are missing.`;
      case 'long':
        return (
          `${this.#keepsAllRows ? 'Could not read' : 'Skipped'} ${rows} with more than ` +
          `${counted(width, 'cell')} (${where}). Put quotes around cells that hold the separator.`
        );
      case 'blank':
        return `Skipped ${counted(seen.count, 'blank row')} (${where}).`;
      case 'repeatedHeader':
        return `Skipped ${counted(seen.count, 'repeat')} of the header (${where}).`;
      case 'totalsSkipped':
        return `Skipped the last row as totals (${where}). If it is data, change its label.`;
      case 'totals':
        return `The last row looks like totals (${where}), and is read as data. If it holds totals, remove it from the file.`;
      case 'strayQuote':
        return `Found ${rows} with a stray quote in a quoted cell (${where}). It is kept as text.`;
    }
  }
}
