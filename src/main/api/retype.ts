import type { ChunkSink, StoredTable } from '../../shared/chunks.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import { withColumnOptions } from '../../shared/option-edits.ts';
import type { Responses } from '../../shared/requests.ts';
import type { ColumnType } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import { importFiles, importSources } from '../import/import-files.ts';
import { type Piece, type Source, WORK_PER_BYTE } from '../import/source.ts';
import type { DatasetContents } from '../project/datasets.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import { stateOfSource } from './datasets.ts';
import type { Checked } from './handlers.ts';
import { positionOf } from './profiles.ts';
import { sourceOf } from './tables.ts';

const BYTES_PER_CELL = 10;

/** The files are preferred: they still have what a type has dropped, such as the zeros of 1.50. */
export function retypeColumn(
  core: Core,
  { dataset, column, type }: Checked<'column.retype'>,
): Promise<Responses['column.retype']> {
  const project = core.requireProject();
  return core.exclusively(async () => {
    const table = project.datasets.table(dataset);
    const old = table.dataset;
    const position = positionOf(old, column);
    if (old.columns[position].type === type) return { dataset };

    const options = withColumnOptions(old.options, column, { type });
    const readsFiles = stateOfSource(project, old) === 'unchanged';
    const source = readsFiles
      ? sourceOf(project, old.paths, options, old.origin)
      : { ...old, options, fingerprint: null };
    const title = `Changing the type of ${column}`;
    const { id } = await core.scheduler.runJob('import', title, (job) =>
      project.transaction(() =>
        project.datasets.replace(old, source, (sink) =>
          readsFiles
            ? importFiles(job, old.paths, options, sink)
            : convertStored(job, table, position, type, options, sink),
        ),
      ),
    );
    core.emitState();
    return { dataset: id };
  });
}

/** Imports the one column from its own chunks. The other columns' blobs are copied as they are. */
async function convertStored(
  job: Job,
  table: StoredTable,
  position: number,
  type: ColumnType,
  { decimal, dateOrder, columns: allOptions }: ImportOptions,
  sink: ChunkSink,
): Promise<DatasetContents> {
  const { rows, columns, warnings, receipt } = table.dataset;
  const { name } = columns[position];
  const options = { decimal, dateOrder, columns: allOptions?.filter((own) => own.name === name) };
  const everyColumn = [...columns.keys()];
  const read = await importSources(job, [storedSource(job, table, position, type)], options, {
    put: (index, converted) => {
      const blobs = table.read(index, everyColumn).columns;
      sink.put(index, { ...converted, columns: blobs.with(position, converted.columns[0]) });
    },
  });

  // Cells that the first import made missing are missing still, so those changes stay on record.
  const stillHolds = receipt.changes.filter(
    ({ column, kind }) => column !== name || kind === 'missingMark' || kind === 'unreadable',
  );
  const aboutColumn = `Column ${quoted(name)} `;
  return {
    rows,
    columns: columns.with(position, read.columns[0]),
    warnings: [...read.warnings, ...warnings.filter((text) => !text.startsWith(aboutColumn))],
    receipt: {
      files: receipt.files,
      spellings: [
        ...receipt.spellings.filter(({ column }) => column !== name),
        ...read.receipt.spellings,
      ],
      changes: [...stillHolds, ...read.receipt.changes],
    },
  };
}

/** Each chunk is a piece, so the converted chunks line up with the stored ones. */
function storedSource(job: Job, table: StoredTable, position: number, wanted: ColumnType): Source {
  const { name, rows, columns, receipt } = table.dataset;
  const stored = columns[position];
  // As a word, "true" would not fit a column of numbers; as the 1 that holds it, it does.
  const type = stored.type === 'boolean' && wanted === 'number' ? wanted : stored.type;

  const pieceOf = (index: number): Piece => {
    const firstRow = table.chunkRows.slice(0, index).reduce((sum, count) => sum + count, 0);
    const bytes = table.chunkRows[index] * BYTES_PER_CELL;
    return {
      source,
      bytes,
      read: (plan) =>
        job.add({
          task: 'rereadColumn',
          input: () => ({ name, chunk: table.read(index, [position]), type, firstRow, plan }),
          label: `Converting ${stored.name}`,
          family: 'data',
          work: bytes * WORK_PER_BYTE,
        }),
    };
  };
  const source: Source = {
    name,
    columns: [stored.name],
    bytes: rows * BYTES_PER_CELL,
    detected: receipt.files.at(0) ?? { format: 'delimited' },
    warnings: [],
    get sample() {
      return pieceOf(0);
    },
    pieces: () => table.chunkRows.map((_, index) => pieceOf(index)),
  };
  return source;
}
