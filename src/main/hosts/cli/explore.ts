import { Option, type Command } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../../shared/errors.ts';
import { experimentSchema, type Experiment } from '../../../shared/experiment.ts';
import { MAP_CELLS, pairCharts, type Answer } from '../../../shared/explore.ts';
import { periods } from '../../../shared/explore-groups.ts';
import { recipeOrderOf } from '../../api/inputs.ts';
import { prepareTable } from '../../api/recipes.ts';
import { Scanner } from '../../explore/scanner.ts';
import { answerView } from '../../explore/views.ts';
import { dataOption, readExperiment } from './experiment-file.ts';
import { reportViews } from './explore-report.ts';
import { checkViewFlags, VIEW_NAMES, viewsFor, type ViewFlags } from './explore-views.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import { filePath, nameList, wholeNumber } from './option-values.ts';
import { withExperimentData, type DataOptions } from './scratch-project.ts';
import { withStandardInput } from './standard-input.ts';
import { warn } from './terminal.ts';

/** A JSON file that is larger is taken for a table without a look inside. */
const LARGEST_INSPECTED_BYTES = 2 ** 22;

interface ExploreOptions extends DataOptions, ImportFlags, ViewFlags {
  data?: string[];
  raw?: boolean;
  ignore?: string[];
  categorical?: string[];
}

export function addExplore(program: Command): void {
  const command = program
    .command('explore')
    .description('show how a table’s columns are spread, and how they go together')
    .argument('<FILE...>', 'a table (- is standard input), or an experiment file')
    .option('--target <COL>', 'the column of numbers that the views are about')
    .option('--view <A,B>', `${VIEW_NAMES.join(', ')}; all that apply without it`, nameList)
    .option('--ignore <A,B>', 'columns to leave out of the ranking and the heat map', nameList)
    .option('--categorical <A,B>', 'numeric columns whose values are labels', nameList)
    .optionsGroup('With an experiment file:')
    .addOption(dataOption())
    .option('--raw', 'the table before the recipe’s row steps')
    .option('--project <P>', 'a project to take the datasets from, or import into', filePath)
    .optionsGroup('For the pair, the heat map and the map:')
    .option('--x <COL>', 'the pair’s first column')
    .option('--y <COL>', 'its second; the target without it')
    .addOption(new Option('--chart <KIND>', 'how to show the pair').choices(pairCharts))
    .addOption(new Option('--by <PART>', 'of a date or a time').choices([...periods, 'value']))
    .option('--columns <A,B>', 'those of the heat map', nameList)
    .option('--latitude <COL>', 'guessed from the names without it')
    .option('--longitude <COL>', 'likewise')
    .option(
      '--cells <N>',
      'along the map’s longer side',
      wholeNumber(MAP_CELLS.least, MAP_CELLS.most),
    )
    .option('--trim', 'keep the axes to the middle 99% of the values');
  addImportFlags(command).action((given: string[]) =>
    withStandardInput(given, (files) => explore(files, command.optsWithGlobals<ExploreOptions>())),
  );
}

async function explore(files: string[], options: ExploreOptions): Promise<void> {
  checkViewFlags(options);
  const given = experimentFrom(files, options);
  const result = await withExperimentData(options, given, (core, experiment) =>
    core.scheduler.runJob('prepare', 'Exploring the table', async (job) => {
      const source = recipeOrderOf(core.requireProject(), experiment).table;
      const prepared = options.raw ? null : await prepareTable(job, core, experiment);
      const scanner = new Scanner(job, prepared?.table ?? source);
      for (const name of [...(options.ignore ?? []), ...(options.categorical ?? [])]) {
        scanner.column(name);
      }

      const { views, skipped } = viewsFor(options, scanner.columns, experiment.target);
      const answers: Answer[] = [];
      for (const { view, isGuess } of views) {
        try {
          answers.push(await answerView(scanner, view, experiment));
        } catch (error) {
          if (!isGuess || !(error instanceof InputError)) throw error;
          skipped.push(`The ${view.view} view is left out. ${error.message}`);
        }
      }
      const warnings = [...source.dataset.warnings, ...(prepared?.warnings ?? []), ...skipped];
      return { rows: scanner.rows, columns: scanner.columns.length, answers, warnings };
    }),
  );
  warn(result.warnings);
  reportViews(result, options);
}

function experimentFrom(files: string[], options: ExploreOptions): Experiment {
  const isExperiment = files.length === 1 && (options.data || holdsExperiment(files[0]));
  if (!isExperiment && options.data) {
    throw new InputError('--data goes with one experiment file, not with a table’s files.');
  }
  const experiment = isExperiment
    ? readExperiment(files[0], options.data)
    : experimentSchema.parse({ target: '', data: { main: { files } } });
  const { data, ignore, categorical } = experiment;
  const main = { ...data.main, options: importOptionsFrom(options, data.main.options) };
  return {
    ...experiment,
    data: { ...data, main },
    ignore: [...ignore, ...(options.ignore ?? [])],
    categorical: [...categorical, ...(options.categorical ?? [])],
  };
}

/** A table may be JSON too. Whatever cannot be read here, the import explains. */
function holdsExperiment(file: string): boolean {
  try {
    if (!/\.json$/i.test(file) || statSync(file).size > LARGEST_INSPECTED_BYTES) return false;
    const value = JSON.parse(new TextDecoder().decode(readFileSync(file))) as { target?: unknown };
    return typeof value.target === 'string';
  } catch {
    return false;
  }
}
