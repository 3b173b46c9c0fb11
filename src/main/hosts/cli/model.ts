import { Option, type Command } from 'commander';
import { compareRequests } from '../../../shared/compare/requests.ts';
import { InputError } from '../../../shared/errors.ts';
import { metricNames, metrics } from '../../../shared/metrics.ts';
import type { ModelSummary } from '../../../shared/results.ts';
import { parseWith } from '../../../shared/schema.ts';
import { counted, formatBytes, listed } from '../../../shared/wording.ts';
import { chooseModel } from '../../api/choose-model.ts';
import { deleteModel, deleteRun, editModel } from '../../api/compare.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { numberWhere, type CommonOptions } from './option-values.ts';
import { formatNumber, formatTable, print, printJson } from './terminal.ts';
import { withCore } from './with-core.ts';

interface ModelOptions extends CommonOptions {
  rename?: string;
  note?: string;
  star?: true;
  unstar?: true;
  threshold?: number | 'default';
  delete?: true;
  deleteRun?: true;
}

const EDITS = ['rename', 'note', 'star', 'unstar', 'threshold'];

const probability = numberWhere('from 0 to 1, or default', (value) => value >= 0 && value <= 1);

export function addModel(program: Command): void {
  const command = program
    .command('model')
    .description('show a model, or rename, annotate, star or delete it')
    .argument('<P>', 'the project')
    .argument('<NAME>', 'the model')
    .option('--rename <NAME>', 'give it another name')
    .option('--note <TEXT>', 'keep a note with it; an empty one removes it')
    .addOption(new Option('--star', 'star it').conflicts('unstar'))
    .option('--unstar', 'take its star away')
    .option(
      '--threshold <P>',
      'predict the positive class above this probability; default is 0.5',
      (text) => (text === 'default' ? text : probability(text)),
    )
    .addOption(new Option('--delete', 'delete it').conflicts([...EDITS, 'deleteRun']))
    .addOption(new Option('--delete-run', 'delete its run, with all its models').conflicts(EDITS));
  command.action((project: string, name: string) =>
    actOnModel(project, name, command.optsWithGlobals<ModelOptions>()),
  );
}

function actOnModel(path: string, name: string, options: ModelOptions): Promise<void> {
  return withCore(options, async (core) => {
    const project = ProjectFile.open(path);
    core.switchTo(project);
    const { run, model } = chooseModel(project.runs.outlines(), name);

    if (options.delete || options.deleteRun) {
      const deleted = options.delete ? [name] : run.models.map((each) => each.name);
      if (options.delete) await deleteModel(core, { model: model.id });
      else await deleteRun(core, { run: run.id });
      const whole = `${run.name}, with ${counted(deleted.length, 'model')}: ${listed(deleted)}`;
      if (options.json) printJson({ deleted });
      else print(`Deleted ${options.delete ? name : whole}.`);
      return;
    }

    if (options.rename?.trim() === '') throw new InputError('--rename needs a name.');
    const edit = {
      model: model.id,
      name: options.rename,
      note: options.note,
      isStarred: options.unstar ? false : options.star,
      threshold: options.threshold === 'default' ? null : options.threshold,
    };
    const edited = editModel(core, parseWith(compareRequests['model.edit'], edit, 'The model'));
    if (options.json) printJson({ ...edited, run: run.id, runName: run.name });
    else print(...formatModel(edited, run.name));
  });
}

function formatModel(model: ModelSummary, runName: string): string[] {
  const { name, learner, bytes, isStarred, threshold, note, train, validation, test } = model;
  const rows = metricNames
    .filter((metric) => train[metric] !== undefined)
    .map((metric) => [
      metrics[metric].label,
      ...[train, validation, test].map((scores) =>
        scores?.[metric] === undefined ? '-' : formatNumber(scores[metric]),
      ),
    ]);
  const columns = ['Metric', 'Train', 'Validation', 'Test'].map((heading, place) => ({
    heading,
    align: place === 0 ? ('left' as const) : ('right' as const),
  }));
  return [
    `${name}: ${learner}, from ${runName}, ${formatBytes(bytes)}${isStarred ? ', starred' : ''}`,
    ...(threshold === null ? [] : [`Threshold: ${threshold} (the scores below are at 0.5)`]),
    ...(note === '' ? [] : `Note: ${note}`.split(/\r?\n/)),
    '',
    ...formatTable(columns, rows),
  ];
}
