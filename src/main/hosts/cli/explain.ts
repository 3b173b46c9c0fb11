import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import { explainLimits, groupings } from '../../../shared/explain/requests.ts';
import { metricNames, type MetricName } from '../../../shared/metrics.ts';
import { chooseModel } from '../../api/choose-model.ts';
import type { Core } from '../../api/core.ts';
import { explainHandlers as handlers } from '../../api/explain.ts';
import { ProjectFile } from '../../project/project-file.ts';
import {
  describeCoefficients,
  describeDependence,
  describeImportance,
  describeRows,
  describeSplit,
  describeTree,
  describeWeights,
} from './explain-report.ts';
import { wholeNumber, type CommonOptions } from './option-values.ts';
import { print, printJson } from './terminal.ts';
import { withCore } from './with-core.ts';

interface ExplainOptions extends CommonOptions {
  model?: string;
  importance?: true;
  metric?: MetricName;
  by?: (typeof groupings)[number];
  repeats?: number;
  rows?: number;
  dependence?: string;
  coefficients?: true;
  tree?: number | true;
  member?: string;
  node?: number;
  depth?: number;
  worst?: number | true;
  row?: number;
  class?: string;
  top?: number;
}

/** Each view's flag, and the flags that go with it. */
const VIEWS = {
  importance: ['metric', 'by', 'repeats', 'rows'],
  dependence: [],
  coefficients: ['member'],
  tree: ['member', 'node', 'depth'],
  worst: [],
  row: ['class'],
} as const satisfies Partial<Record<keyof ExplainOptions, (keyof ExplainOptions)[]>>;

type View = keyof typeof VIEWS;

const LARGEST = 2 ** 31;

export function addExplain(program: Command): void {
  const { repeats, rows, depth, listedRows } = explainLimits;
  const command = program
    .command('explain')
    .description('show what a model relies on, and why it predicts what it does')
    .argument('<P>', 'the project')
    .option('--model <NAME>', 'the model to explain, instead of the best')
    .option('--importance', 'how much worse it scores with each column shuffled (the default view)')
    .addOption(
      new Option('--metric <NAME>', 'the score, instead of the run’s').choices(metricNames),
    )
    .addOption(
      new Option('--by <KIND>', 'shuffle imported columns, or the inputs made of them').choices(
        groupings,
      ),
    )
    .option('--repeats <N>', 'shuffles of each column (default: 5)', wholeNumber(2, repeats))
    .option('--rows <N>', 'the most rows to shuffle (default: by cost)', wholeNumber(2, rows))
    .option('--dependence <COL>', 'the mean prediction as one input changes')
    .option('--coefficients', 'a linear model’s coefficients, and a stack’s weights')
    .option('--tree [N]', 'a tree, by default the first', wholeNumber(1, LARGEST))
    .option('--node <N>', 'the node to start the tree from', wholeNumber(0, LARGEST))
    .option('--depth <N>', 'the levels of the tree to show (default: 3)', wholeNumber(1, depth))
    .option('--member <NAME>', 'whose tree or coefficients, in a stack')
    .option('--worst [N]', 'the worst predicted held-out rows', wholeNumber(1, listedRows))
    .option('--row <N>', 'one row’s prediction, split by column', wholeNumber(1, LARGEST))
    .option('--class <NAME>', 'whose probability to split')
    .option('--top <N>', 'the most columns to list as text (default: 20)', wholeNumber(1, LARGEST));
  command.action((project: string) => explain(project, command.optsWithGlobals<ExplainOptions>()));
}

async function explain(path: string, options: ExplainOptions): Promise<void> {
  const views = chooseViews(options);
  const { name, shown } = await withCore(options, async (core) => {
    core.switchTo(ProjectFile.open(path));
    const { model } = chooseModel(core.requireProject().runs.outlines(), options.model);
    const all: Shown[] = [];
    for (const view of views) all.push(await show(view, core, model.id, options));
    return { name: model.name, shown: all };
  });
  if (options.json) {
    printJson(shown.reduce((all, { json }) => ({ ...all, ...json }), { model: name }));
  } else {
    print(`Model: ${name}`, ...shown.flatMap(({ lines }) => ['', ...lines]));
  }
}

function chooseViews(options: ExplainOptions): View[] {
  const all = Object.keys(VIEWS) as View[];
  const asked = all.filter((view) => options[view] !== undefined);
  const views: View[] = asked.length > 0 ? asked : ['importance'];
  for (const flag of Object.values(VIEWS).flat()) {
    const owners = all.filter((view) => VIEWS[view].some((each) => each === flag));
    if (options[flag] === undefined || owners.some((view) => views.includes(view))) continue;
    throw new InputError(`--${flag} goes with ${owners.map((view) => `--${view}`).join(' or ')}.`);
  }
  return views;
}

interface Shown {
  json: object;
  lines: string[];
}

async function show(view: View, core: Core, model: number, flags: ExplainOptions): Promise<Shown> {
  const { top = 20, member } = flags;
  switch (view) {
    case 'importance': {
      const { metric, by = 'source', repeats = 5, rows } = flags;
      const order = { model, metric, by, repeats, rows };
      const importance = await handlers['explain.importance'](core, order);
      return { json: { importance }, lines: describeImportance(importance, top) };
    }
    case 'dependence': {
      const order = { model, column: flags.dependence! };
      const dependence = await handlers['explain.dependence'](core, order);
      return { json: { dependence }, lines: describeDependence(dependence) };
    }
    case 'coefficients':
      return showCoefficients(core, model, member, top);
    case 'tree': {
      const { node = 0, depth = 3 } = flags;
      const order = { model, member, tree: flags.tree === true ? 1 : flags.tree!, node, depth };
      const tree = await handlers['explain.tree'](core, order);
      return { json: { tree }, lines: describeTree(tree) };
    }
    case 'worst': {
      const count = flags.worst === true ? 10 : flags.worst!;
      const worst = await handlers['explain.rows'](core, { model, order: 'worst', skip: 0, count });
      return { json: { worst }, lines: describeRows(worst) };
    }
    case 'row': {
      const order = { model, row: flags.row!, class: flags.class };
      const row = await handlers['explain.row'](core, order);
      return { json: { row }, lines: describeSplit(row, top) };
    }
  }
}

/** A stack shows its weights, or else the coefficients of the member that is named. */
async function showCoefficients(
  core: Core,
  model: number,
  member: string | undefined,
  top: number,
): Promise<Shown> {
  const { members, weighing } = await handlers['explain.outline'](core, { model });
  if (weighing !== null && member === undefined) {
    const weights = members.map(({ name, learner, weight }) => ({ name, learner, weight }));
    return { json: { weights }, lines: describeWeights(members, weighing) };
  }
  const coefficients = await handlers['explain.coefficients'](core, { model, member });
  return { json: { coefficients }, lines: describeCoefficients(coefficients, top) };
}
