import { InvalidArgumentError, Option, type Command } from 'commander';
import { describeThreshold } from '../../../shared/diagnostics/wording.ts';
import { InputError } from '../../../shared/errors.ts';
import { HIGHEST_LEVEL } from '../../../shared/predict/results.ts';
import { counted } from '../../../shared/wording.ts';
import { checkDestination, runPrediction, savePrediction } from '../../api/predictions.ts';
import { predictRow } from '../../api/what-if.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import { filePath, nameList, numberWhere, type CommonOptions } from './option-values.ts';
import { formatFindings, formatRow } from './predict-report.ts';
import { print, printJson, tell, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface Value {
  name: string;
  text: string;
}

interface PredictOptions extends CommonOptions, ImportFlags {
  out?: string;
  model?: string;
  keep?: string[];
  interval?: number;
  value?: Value[];
}

export function addPredict(program: Command): void {
  const value = new Option('--value <COL=V>', 'predict one row instead; other columns are typical')
    .argParser(addValue)
    .conflicts(['out', 'keep']);
  const command = program
    .command('predict')
    .description('write a prediction for each row of a table')
    .argument('<P>', 'the project')
    .argument('[FILE...]', 'the table, in files or a folder')
    .option('--out <F>', 'the file to write: .csv, .xlsx or .parquet', filePath)
    .option('--model <NAME>', 'the model to use, instead of the best')
    .option('--keep <A,B>', 'columns to copy into the output', nameList)
    .option('--interval <LEVEL>', 'the share of true values between lower and upper (0.9)', level)
    .addOption(value);
  addImportFlags(command).action((project: string, files: string[]) => {
    const options = command.optsWithGlobals<PredictOptions>();
    if (files.length > 0 === (options.value !== undefined)) {
      throw new InputError('Give either the files to predict, or one row with --value COL=V.');
    }
    return options.value
      ? whatIf(project, options.value, options)
      : predict(project, files, options);
  });
}

/** 0.95, 95 and 95% are the same. */
function level(text: string): number {
  const allowed = 'a share such as 0.95 or a percentage such as 95%, above 0 and at most 99.9%';
  const figure = numberWhere(allowed, (value) => value > 0)(text.replace(/%$/, ''));
  const share = figure > 1 || text.endsWith('%') ? Number((figure / 100).toPrecision(12)) : figure;
  if (share <= HIGHEST_LEVEL) return share;
  throw new InvalidArgumentError(`It must be ${allowed}.`);
}

/** `\=` is an equals sign within a name. An empty value is missing. */
function addValue(text: string, earlier: Value[] = []): Value[] {
  const at = text.search(/(?<!\\)=/);
  if (at < 1) throw new InvalidArgumentError('It must be a column, "=" and a value.');
  return [...earlier, { name: text.slice(0, at).replaceAll('\\=', '='), text: text.slice(at + 1) }];
}

async function predict(path: string, paths: string[], flags: PredictOptions): Promise<void> {
  const { out, keep = [] } = flags;
  if (out === undefined) throw new InputError('Say where the predictions go, with --out F.');
  const asked = { paths, model: flags.model, keep, interval: flags.interval };
  const options = importOptionsFrom(flags);
  const prediction = await withCore(flags, async (core) => {
    core.switchTo(ProjectFile.open(path));
    // Saving checks this too, but by then the work has been done.
    checkDestination(out, core.requireProject(), paths);
    const made = await runPrediction(core, { ...asked, options });
    const saved = await savePrediction(core, { path: out });
    return { ...made, warnings: [...made.warnings, ...saved.warnings] };
  });

  const { model, rows, columns, noted, threshold, interval, score, drift, warnings } = prediction;
  warn(warnings);
  if (flags.json) {
    printJson({ model, rows, columns, noted, threshold, interval, score, drift, warnings, out });
  } else {
    const notes = noted > 0 ? `, with ${counted(noted, 'note')}` : '';
    tell(`Wrote ${counted(rows, 'prediction')} by ${model} to ${out}${notes}.`);
    if (threshold) tell(describeThreshold(threshold));
    // The predictions themselves may be going to stdout.
    tell(...formatFindings(prediction));
  }
}

async function whatIf(path: string, values: Value[], flags: PredictOptions): Promise<void> {
  const row = await withCore(flags, (core) => {
    core.switchTo(ProjectFile.open(path));
    return predictRow(core, { model: flags.model, values, interval: flags.interval });
  });
  warn(row.warnings);
  if (flags.json) printJson(row);
  else print(...formatRow(row));
}
