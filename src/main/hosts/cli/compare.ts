import { Option, type Command } from 'commander';
import type { Board, Cohort, Interval } from '../../../shared/compare/board.ts';
import { boardTable, describeVerdict, SIMPLICITY } from '../../../shared/compare/table.ts';
import { toLine } from '../../../shared/csv.ts';
import { metricNames, metrics, type MetricName } from '../../../shared/metrics.ts';
import { formatBytes } from '../../../shared/wording.ts';
import { refuseDestination } from '../../api/export-destination.ts';
import { drawBoard } from '../../compare/board.ts';
import { findRun } from '../../compare/scope.ts';
import { writeWhole } from '../../export/whole-file.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { filePath, type CommonOptions } from './option-values.ts';
import { formatNumber, formatTable, print, printJson, tell, type TableColumn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface CompareOptions extends CommonOptions {
  target?: string;
  metric?: MetricName;
  run?: string;
  out?: string;
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('rank the models of all runs, and say which differences are real')
    .argument('<P>', 'the project')
    .option('--target <COL>', 'the target whose models to rank, instead of the latest')
    .addOption(new Option('--metric <NAME>', 'what to rank by').choices(metricNames))
    .option('--run <RUN>', 'only the models of this run, by its name or number')
    .option('--out <F>', 'also write the leaderboard to a CSV file', filePath);
  command.action((project: string) => compare(project, command.optsWithGlobals<CompareOptions>()));
}

async function compare(path: string, options: CompareOptions): Promise<void> {
  const { target, metric, out } = options;
  const board = await withCore(options, async (core) => {
    const project = ProjectFile.open(path);
    core.switchTo(project);
    if (out !== undefined) refuseDestination(out, project);
    const run =
      options.run === undefined ? undefined : findRun(project.runs.outlines(), options.run).id;
    return core.scheduler.runJob('predict', 'Comparing the models', (job) =>
      drawBoard(job, project, { target, metric, run }),
    );
  });
  if (out !== undefined) {
    await writeWhole(out, (append) => append(boardTable(board).map(toLine).join('')));
    tell(`Wrote the leaderboard to ${out}.`);
  }
  if (options.json) printJson(board);
  else print(...formatBoard(board));
}

function formatBoard({ target, targets, metric, cohorts, notes }: Board): string[] {
  const { label, better } = metrics[metric];
  const others = targets.filter((name) => name !== target);
  const hasSimplest = cohorts.some(({ standings }) => standings.some((each) => each.isSimplest));
  const closing = [
    ...(hasSimplest ? [SIMPLICITY] : []),
    ...notes,
    ...(others.length > 0 ? [`Other targets, for --target: ${others.join(', ')}.`] : []),
  ];
  return [
    `${label} of ${target} (${better} is better)`,
    ...cohorts.flatMap((cohort) => ['', ...formatCohort(cohort)]),
    ...(closing.length > 0 ? ['', ...closing] : []),
  ];
}

function formatScore(score: number | null, digits = 6): string {
  if (score === null) return '-';
  return formatNumber(Math.abs(score) < 10 ** digits ? Number(score.toPrecision(digits)) : score);
}

function formatInterval(interval: Interval | null): string {
  return interval ? `${formatScore(interval.low, 4)} to ${formatScore(interval.high, 4)}` : '-';
}

function formatCohort(cohort: Cohort): string[] {
  const { title, difference, standings, runs, conclusions, notes } = cohort;
  const hasNotes = standings.some(({ note }) => note !== '');
  const columns = (align: TableColumn['align'], ...headings: string[]): TableColumn[] =>
    headings.map((heading) => ({ heading, align }));
  const rows = standings.map((standing) => [
    standing.name + (standing.isStarred ? ' *' : ''),
    ...(runs.length > 1 ? [standing.runName] : []),
    formatScore(standing.validation),
    formatInterval(standing.interval),
    formatScore(standing.train),
    formatScore(standing.gap, 3),
    formatScore(standing.test),
    standing.seconds.toFixed(2),
    formatBytes(standing.bytes),
    describeVerdict(standing),
    ...(hasNotes ? [standing.note.replace(/\s+/g, ' ')] : []),
  ]);
  const headings = [
    ...columns('left', 'Model', ...(runs.length > 1 ? ['Run'] : [])),
    ...columns('right', 'Validation', '95% interval', 'Train', 'Gap', 'Test', 'Seconds', 'Size'),
    ...columns('left', 'Verdict', ...(hasNotes ? ['Note'] : [])),
  ];
  const remarks = [...conclusions, ...notes];
  return [
    title,
    ...(difference === null ? [] : [difference]),
    '',
    ...formatTable(headings, rows),
    ...(remarks.length > 0 ? ['', ...remarks] : []),
  ];
}
