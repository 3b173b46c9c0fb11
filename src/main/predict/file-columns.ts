import type { ImportOptions } from '../../shared/import-options.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { KeptColumn } from '../../workers/predict/chunk.ts';
import type { WantedColumn } from '../import/read-columns.ts';
import type { Source } from '../import/source.ts';
import type { UsableModel } from './usable-model.ts';

/** Which of the files' columns are read, and as what. */
export interface FileColumns {
  /** The model's, and then those that are there for the filters and the target. */
  sources: ColumnShape[];
  kept: KeptColumn[];
  hasTarget: boolean;
  /** The sources, and then the kept columns. */
  wanted: WantedColumn[];
}

export function chooseFileColumns(
  { replay, checks }: UsableModel,
  files: Source[],
  keep: string[],
  options: ImportOptions,
): FileColumns {
  const present = files.map(({ columns }) => new Set(columns));
  const { targetSources } = checks;
  const hasTarget = present.some((names) => targetSources.every((name) => names.has(name)));
  // Were a filter's column absent from one file, all that file's rows would seem to fail it.
  const extra = checks.columns.filter(
    ({ name }) =>
      (hasTarget && targetSources.includes(name)) || present.every((names) => names.has(name)),
  );
  const kept = keep.map((name) => keptColumn(name, files, options));
  return {
    sources: [...replay.sources, ...extra],
    kept,
    hasTarget,
    wanted: [
      ...replay.sources,
      ...extra.map((column) => ({ ...column, isOptional: true })),
      ...kept.map(
        ({ name, type }) => ({ name, type: type === 'text' ? 'verbatim' : type }) as const,
      ),
    ],
  };
}

/** A file that states its types holds values, not spellings. Any other cell is copied as text. */
function keptColumn(name: string, files: Source[], { missing }: ImportOptions): KeptColumn {
  const types = new Set(
    files.map(({ declared, detected: { format } }) =>
      format === 'parquet' || format === 'arrow' ? declared?.get(name) : 'text',
    ),
  );
  const [type] = types.size === 1 ? types : ['text' as const];
  // A mark such as -999 would blank a value, and Parquet has no 24:00.
  const isTyped = type !== undefined && type !== 'time' && !missing?.length;
  return { name, type: isTyped ? type : 'text', mayBeIntegers: type === undefined };
}
