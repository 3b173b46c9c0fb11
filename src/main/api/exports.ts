import { basename } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { ExportOptions, ExportSummary } from '../../shared/export.ts';
import type { StepReport } from '../../shared/preparation.ts';
import { applyFittedSteps, withLabelsAsText } from '../export/fitted-table.ts';
import { legendAsCsv, type Roles } from '../export/libsvm.ts';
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
    core.scheduler.runJob('prepare', `Exporting ${basename(path)}`, async (job) => {
      const { order, steps } = await prepareOrder(job, core, experiment, options);
      return { steps, ...(await writeWhole(path, (append) => writeTable(job, order, append))) };
    }),
  );
}

/** Runs the recipe as an export would, and writes nothing. */
export function describeExport(
  core: Core,
  experiment: Experiment,
  options: ExportOptions,
): Promise<ExportSummary> {
  return core.exclusively(() =>
    core.scheduler.runJob('prepare', 'Preparing the table', async (job) => {
      const { order, steps } = await prepareOrder(job, core, experiment, options);
      const { rows, columns } = order.table.dataset;
      const shapes = columns.map(({ name, type }) => ({ name, type }));
      return { steps, rows, columns: shapes, legend: null, warnings: [] };
    }),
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

async function prepareOrder(
  job: Job,
  core: Core,
  experiment: Experiment,
  options: ExportOptions,
): Promise<{ order: TableOrder; steps: StepReport[] }> {
  const { format, fitted, rows, partColumn } = options;
  const cache = core.preparations.whole;
  let { table, reports: steps } = await prepareTable(job, core, experiment);
  let roles: Roles = experiment;

  // The parts are named first, since a fitted step may drop rows.
  let partName: string | null = null;
  if (needsParts(options)) {
    table = await withPartColumn(job, table, experiment, cache);
    partName = table.columns.at(-1)!.name;
  }

  if (fitted) {
    const ignore = [...experiment.ignore, ...(partName === null ? [] : [partName])];
    if (format === 'libsvm') {
      table = await withLabelsAsText(job, table, experiment, cache);
      roles = { ...experiment, categorical: [] };
    }
    const result = await applyFittedSteps(job, table, { ...experiment, ignore }, cache);
    table = result.table;
    steps = steps.map((report, index) => result.reports.get(index) ?? report);
  }

  const order: TableOrder = { table, format, roles };
  if (partName !== null) {
    order.part = { place: table.placesOf([partName])[0], rows, isWritten: partColumn };
  }
  return { order, steps };
}
