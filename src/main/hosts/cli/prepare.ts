import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import type { Experiment } from '../../../shared/experiment.ts';
import { exportFormats, exportOptionsSchema, exportParts } from '../../../shared/export.ts';
import { formatOfFile, type ExportOptions } from '../../../shared/export.ts';
import { counted } from '../../../shared/wording.ts';
import { refuseDestination } from '../../api/export-destination.ts';
import { checkExportOptions, describeExport, exportLegend } from '../../api/exports.ts';
import { exportTable } from '../../api/exports.ts';
import { isSameFile } from '../../api/file-identity.ts';
import { dataOption, readExperiment } from './experiment-file.ts';
import { filePath } from './option-values.ts';
import { formatPreparation, stepsOf } from './prepare-report.ts';
import { withExperimentData, type DataOptions } from './scratch-project.ts';
import { print, printJson, tell, warn } from './terminal.ts';

interface PrepareOptions extends DataOptions, Partial<ExportOptions> {
  data?: string[];
  out?: string;
  legend?: string;
}

export function addPrepare(program: Command): void {
  const command = program
    .command('prepare')
    .description("run an experiment's recipe, and export the prepared table")
    .argument('<EXPERIMENT.json>', 'the experiment')
    .addOption(dataOption())
    .option('--project <P>', 'a project that has the data, or is to keep it', filePath)
    .option('--out <F>', 'the file to write', filePath)
    .addOption(
      new Option('--format <FORMAT>', 'without it, the extension of --out decides').choices(
        exportFormats,
      ),
    )
    .option('--fitted', 'apply the fitted steps too, learned from the training rows')
    .addOption(new Option('--rows <PART>', 'which rows to write').choices(exportParts))
    .option('--part-column', 'add a column that says train or test')
    .option('--legend <F>', 'for LIBSVM, a CSV file that says what each index is', filePath);
  command.action((file: string) => prepare(file, command.optsWithGlobals<PrepareOptions>()));
}

async function prepare(file: string, flags: PrepareOptions): Promise<void> {
  const { out, legend: legendFile } = flags;
  const options = readOptions(flags);
  const given = readExperiment(file, flags.data);
  checkExportOptions(given, options);
  checkDestinations(file, given, flags);
  // Asked before the export, which may put another file in its place.
  const isPiped = out !== undefined && isSameFile(out, '/dev/stdout');

  const summary = await withExperimentData(flags, given, async (core, experiment) => {
    if (out === undefined) return describeExport(core, experiment, options);
    if (legendFile !== undefined) refuseDestination(legendFile, core.requireProject());
    const written = await exportTable(core, { experiment, options, path: out });
    if (legendFile !== undefined && written.legend) {
      await exportLegend(core, { legend: written.legend, path: legendFile });
    }
    return written;
  });

  warn(summary.warnings);
  if (isPiped) return;
  if (flags.json) {
    const format = out === undefined ? null : options.format;
    printJson({ ...summary, steps: stepsOf(given, summary), out: out ?? null, format });
    return;
  }
  print(...formatPreparation(given, summary));
  if (out !== undefined) tell(`Wrote ${counted(summary.rows, 'row')} to ${out}.`);
  if (summary.legend && legendFile === undefined) {
    tell('Add --legend F to save what each index stands for.');
  }
}

function readOptions(flags: PrepareOptions): ExportOptions {
  const { out, fitted, rows, partColumn, legend } = flags;
  if (out === undefined) {
    const given = { format: flags.format, rows, 'part-column': partColumn, legend };
    const idle = Object.entries(given).find(([, value]) => value !== undefined);
    if (idle) throw new InputError(`--${idle[0]} needs --out F, the file to write.`);
    return exportOptionsSchema.parse({ fitted });
  }

  const format = flags.format ?? formatOfFile(out);
  if (!format) {
    throw new InputError(
      `Cannot tell the format of ${out}. End its name in .csv, .parquet or .libsvm, or add --format.`,
    );
  }
  if (legend !== undefined && format !== 'libsvm') {
    throw new InputError('--legend goes only with LIBSVM. The other formats name their columns.');
  }
  return exportOptionsSchema.parse({ format, fitted, rows, partColumn });
}

/** Writing checks too, but by then the data has been imported. */
function checkDestinations(file: string, { data }: Experiment, flags: PrepareOptions): void {
  const { out, legend, project } = flags;
  if (out === undefined) return;
  const sources = {
    'the project': project === undefined ? [] : [project],
    'the experiment': [file],
    'a table that the experiment reads': Object.values(data).flatMap(({ files }) => files ?? []),
  };
  refuseDestination(out, null, sources);
  if (legend !== undefined) refuseDestination(legend, null, { ...sources, 'the export': [out] });
}
