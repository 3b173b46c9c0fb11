import { basename } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { ExportOptions, ExportSummary } from '../../shared/export.ts';
import { legendAsCsv } from '../export/libsvm.ts';
import { withPartColumn } from '../export/part-column.ts';
import { writeWhole } from '../export/whole-file.ts';
import { writeTable, type TableOrder } from '../export/write-table.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import { refuseDestination } from './export-destination.ts';
import type { Checked } from './handlers.ts';
import { prepareTable } from './recipes.ts';

export function exportTable(
  core: Core,
  { experiment, options, path }: Checked<'export.table'>,
): Promise<ExportSummary> {
  checkExportOptions(experiment, options);
  refuseDestination(path, core.requireProject());
  return core.exclusively(() =>
    core.scheduler.runJob('prepare', `Exporting ${basename(path)}`, (job) =>
      withOrder(job, core, experiment, options, (order) =>
        writeWhole(path, (append) => writeTable(job, order, append)),
      ),
    ),
  );
}

/** Runs the recipe as an export would, and writes nothing. */
export function describeExport(
  core: Core,
  experiment: Experiment,
  options: ExportOptions,
): Promise<ExportSummary> {
  return core.exclusively(() =>
    core.scheduler.runJob('prepare', 'Preparing the table', (job) =>
      withOrder(job, core, experiment, options, ({ table: { dataset } }) => {
        const columns = dataset.columns.map(({ name, type }) => ({ name, type }));
        return Promise.resolve({ rows: dataset.rows, columns, legend: null, warnings: [] });
      }),
    ),
  );
}

export async function exportLegend(
  core: Core,
  { legend, path }: Checked<'export.legend'>,
): Promise<null> {
  refuseDestination(path, core.requireProject());
  await writeWhole(path, (append) => append(legendAsCsv(legend)));
  return null;
}

/** Refuses what can be refused without the data. */
export function checkExportOptions({ target }: Experiment, options: ExportOptions): void {
  if (options.format === 'libsvm' && options.partColumn) {
    throw new InputError(
      'LIBSVM has no place for a column of parts. Export the training and the test rows apart.',
    );
  }
  if (target === '' && (options.fitted || needsParts(options))) {
    throw new InputError('The training and test rows depend on the target. Choose a target first.');
  }
}

function needsParts({ rows, partColumn }: ExportOptions): boolean {
  return partColumn || rows !== 'all';
}

async function withOrder(
  job: Job,
  core: Core,
  experiment: Experiment,
  options: ExportOptions,
  use: (order: TableOrder) => Promise<Omit<ExportSummary, 'steps'>>,
): Promise<ExportSummary> {
  if (options.fitted) throw new InputError('Fitted steps cannot be exported. Export without them.');
  const { table, reports: steps } = await prepareTable(job, core, experiment);
  const order = { format: options.format, roles: experiment };
  if (!needsParts(options)) return { steps, ...(await use({ ...order, table })) };

  return withPartColumn(job, table, experiment, async (marked, name) => {
    const [place] = marked.placesOf([name]);
    const part = { place, rows: options.rows, isWritten: options.partColumn };
    return { steps, ...(await use({ ...order, table: marked, part })) };
  });
}
