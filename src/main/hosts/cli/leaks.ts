import { Command } from 'commander';
import type { Experiment } from '../../../shared/experiment.ts';
import type { Finding } from '../../../shared/leaks/finding.ts';
import { flagFor, masksOf } from '../../../shared/leaks/remedy.ts';
import type { Effect } from '../../../shared/leaks/requests.ts';
import { nameColumns, shownMetrics } from '../../../shared/leaks/wording.ts';
import { metrics, type Scores } from '../../../shared/metrics.ts';
import { counted } from '../../../shared/wording.ts';
import type { Core } from '../../api/core.ts';
import { checkWholeTable, measureRemedies } from '../../api/leaks.ts';
import { experimentFrom } from './flag-experiment.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import type { CommonOptions } from './option-values.ts';
import { withExperimentData } from './scratch-project.ts';
import { formatNumber, print, printJson } from './terminal.ts';
import { addTrainingFlags, type TrainingFlags } from './training-flags.ts';

interface LeaksOptions extends ImportFlags, TrainingFlags, CommonOptions {
  target: string;
  measure?: boolean;
}

interface Measured extends Effect {
  /** Left out both ways. */
  without: string[];
}

interface Reported extends Finding {
  flag: string | null;
  effect: Measured | null;
}

/** The flags of `train` that decide the rows, the inputs and the split. */
const SHARED_FLAGS = new Set([
  ...['--ignore', '--categorical', '--task', '--transform', '--positive', '--metric'],
  ...['--drop-duplicates', '--drop-duplicates-by', '--test', '--test-data', '--folds'],
  ...['--validation', '--stratify', '--no-stratify', '--group', '--time', '--seed'],
]);

export function addLeaks(program: Command): void {
  const command = program
    .command('leaks')
    .description('look for what would make a score too good to be true')
    .argument('<FILE...>', 'the table, in files or a folder')
    .requiredOption('--target <COL>', 'the column to predict')
    .option('--measure', 'validate a quick model with and without each remedy');
  for (const option of addTrainingFlags(new Command()).options) {
    if (SHARED_FLAGS.has(option.long ?? '')) command.addOption(option);
  }
  addImportFlags(command).action((files: string[]) =>
    leaks(files, command.optsWithGlobals<LeaksOptions>()),
  );
}

async function leaks(files: string[], options: LeaksOptions): Promise<void> {
  const main = { files, options: importOptionsFrom(options) };
  const given = experimentFrom(main, options.target, options);
  const { rows, findings } = await withExperimentData(options, given, async (core, experiment) => {
    const check = await checkWholeTable(core, experiment);
    const effects = options.measure ? await measureAll(core, experiment, check.findings) : null;
    const reported = check.findings.map((finding): Reported => ({
      ...finding,
      flag: finding.remedy && flagFor(finding.remedy),
      effect: effects?.get(finding) ?? null,
    }));
    return { rows: check.rows, findings: reported };
  });

  if (options.json) {
    printJson({ rows, findings, warnings: findings.map(({ message }) => message) });
    return;
  }
  const found = findings.length > 0 ? counted(findings.length, 'finding') : 'No sign of a leak';
  print(`${found} in ${counted(rows, 'row')}.`, ...findings.flatMap(formatFinding));
  if (!options.measure && findings.some(({ flag }) => flag)) {
    print('', 'Add --measure to see the score with and without each remedy.');
  }
}

async function measureAll(
  core: Core,
  given: Experiment,
  findings: Finding[],
): Promise<Map<Finding, Measured>> {
  const effects = new Map<Finding, Measured>();
  const mendable = findings.filter(({ remedy }) => remedy);
  for (const alike of Map.groupBy(mendable, (each) => masksOf(each, findings).length).values()) {
    const without = masksOf(alike[0], findings);
    const experiment = { ...given, ignore: [...given.ignore, ...without] };
    const remedies = alike.flatMap(({ remedy }) => remedy ?? []);
    const measured = await measureRemedies(core, { experiment, remedies });
    for (const [at, finding] of alike.entries()) effects.set(finding, { ...measured[at], without });
  }
  return effects;
}

function formatFinding({ title, detail, flag, effect }: Reported): string[] {
  const lines = ['', title, `  ${detail}`, ...(flag ? [`  Remedy: ${flag}`] : [])];
  if (!effect) return lines;
  const { before, after, error, without } = effect;
  if (!after) return [...lines, `  It could not be measured. ${error}`];
  const changes = shownMetrics(effect).map((name) => {
    const show = (scores: Scores): string =>
      scores[name] === undefined ? 'none' : formatNumber(Number(scores[name].toPrecision(4)));
    return `${metrics[name].label} ${show(before)} as it is, ${show(after)} with the remedy`;
  });
  const basis = without.length > 0 ? `, without ${nameColumns(without)}` : '';
  return [...lines, `  A quick model's validation${basis}: ${changes.join('; ')}.`];
}
