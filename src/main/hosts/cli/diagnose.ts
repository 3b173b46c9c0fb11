import { Option, type Command } from 'commander';
import { MOST_MODELS } from '../../../shared/diagnostics/results.ts';
import { differingSettings } from '../../../shared/diagnostics/settings.ts';
import { InputError } from '../../../shared/errors.ts';
import { metricOf } from '../../../shared/experiment.ts';
import { metricNames, taskMetrics, type MetricName } from '../../../shared/metrics.ts';
import { listed, quoted } from '../../../shared/wording.ts';
import { chooseModel, type ChosenModel } from '../../api/choose-model.ts';
import type { Core } from '../../api/core.ts';
import {
  diagnoseBoosting,
  diagnoseFiles,
  diagnoseModels,
  diagnoseSlices,
} from '../../api/diagnostics.ts';
import { ProjectFile } from '../../project/project-file.ts';
import {
  formatBoosting,
  formatDiagnosis,
  formatSettings,
  formatSlicing,
} from './diagnose-report.ts';
import { filePath, repeated, type CommonOptions } from './option-values.ts';
import { print, printJson, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface DiagnoseOptions extends CommonOptions {
  model?: string[];
  rows?: 'test' | 'validation';
  metric?: MetricName;
  class?: string;
  boosting?: true;
  by?: string;
  on?: string;
  onFile?: string[];
}

interface Report {
  result: { warnings: string[] };
  lines: string[];
}

const SLICING = ['by', 'on', 'onFile'];

export function addDiagnose(program: Command): void {
  const option = (flags: string, help: string, conflicts: string[]): Option =>
    new Option(flags, help).conflicts(conflicts);
  const command = program
    .command('diagnose')
    .description('look closely at up to four models: errors, curves, slices and other tables')
    .argument('<P>', 'the project')
    .option('--model <NAME>', 'a model to look at, instead of the best; may be repeated', repeated)
    .addOption(
      option('--rows <PART>', 'the held-out rows to use; default test', ['on', 'onFile']).choices([
        'test',
        'validation',
      ]),
    )
    .addOption(new Option('--metric <NAME>', 'for slices and boosting curves').choices(metricNames))
    .addOption(option('--class <LABEL>', 'the class that the curves are of', SLICING))
    .addOption(option('--boosting', 'also score boosted models by number of trees', SLICING))
    .option('--by <COL>', 'score each slice of this column')
    .addOption(option('--on <DATASET>', 'score on another dataset of the project', ['onFile']))
    .option(
      '--on-file <FILE>',
      'score on a file or folder; may be repeated',
      (text, earlier?: string[]) => repeated(filePath(text), earlier),
    );
  command.action((project: string) =>
    diagnose(project, command.optsWithGlobals<DiagnoseOptions>()),
  );
}

async function diagnose(path: string, options: DiagnoseOptions): Promise<void> {
  const names = options.model ? [...new Set(options.model)] : [undefined];
  if (names.length > MOST_MODELS) {
    throw new InputError(`At most ${MOST_MODELS} models go side by side, not ${names.length}.`);
  }
  const { result, lines } = await withCore(options, (core) => {
    core.switchTo(ProjectFile.open(path));
    const runs = core.requireProject().runs.outlines();
    const subjects = names.map((name) => chooseModel(runs, name));
    const isSlicing = (options.by ?? options.on ?? options.onFile) !== undefined;
    return (isSlicing ? slice : lookAt)(core, subjects, options);
  });
  warn(result.warnings);
  if (options.json) printJson(result);
  else print(...lines);
}

function metricFor([{ run }]: ChosenModel[], { metric }: DiagnoseOptions): MetricName {
  const suited: readonly MetricName[] = taskMetrics[run.classes ? 'classification' : 'regression'];
  if (metric === undefined || suited.includes(metric)) return metric ?? metricOf(run.experiment);
  throw new InputError(
    `${quoted(run.experiment.target)} has no ${metric}. Choose from ${listed(suited)}.`,
  );
}

/** As in the window, a lack of test rows needs no warning unless they were asked for. */
function partFor(subjects: ChosenModel[], { rows }: DiagnoseOptions): 'test' | 'validation' {
  return rows ?? (subjects.some(({ model }) => model.test) ? 'test' : 'validation');
}

async function lookAt(
  core: Core,
  subjects: ChosenModel[],
  options: DiagnoseOptions,
): Promise<Report> {
  const metric = metricFor(subjects, options);
  const models = subjects.map(({ model }) => model.id);
  if (options.boosting && !subjects.some(({ model }) => model.learner === 'gbt')) {
    throw new InputError('--boosting needs a boosted model. Name one with --model.');
  }
  const part = partFor(subjects, options);
  const diagnosis = await diagnoseModels(core, { models, part, class: options.class });
  const boosting = options.boosting ? await diagnoseBoosting(core, { models }) : null;
  const settings = differingSettings(subjects);
  const warnings = [...diagnosis.warnings, ...(boosting?.warnings ?? [])];
  const result = { ...diagnosis, boosting: boosting?.curves ?? null, settings, warnings };
  const lines = [
    ...formatDiagnosis(diagnosis),
    ...(boosting?.curves ?? []).flatMap((curve) => formatBoosting(curve, metric)),
    ...formatSettings(settings, diagnosis.models),
  ];
  return { result, lines };
}

async function slice(
  core: Core,
  subjects: ChosenModel[],
  options: DiagnoseOptions,
): Promise<Report> {
  const { by: column, on, onFile: paths } = options;
  const metric = metricFor(subjects, options);
  const models = subjects.map(({ model }) => model.id);
  const dataset = on === undefined ? undefined : core.requireProject().datasets.named(on).id;
  const result = await (paths
    ? diagnoseFiles(core, { models, paths, column })
    : diagnoseSlices(core, { models, part: partFor(subjects, options), dataset, column }));
  return { result, lines: formatSlicing(result, metric) };
}
