import type { Answer, GridPair, GroupedPair, HeatMapAnswer } from '../../../shared/explore.ts';
import type { MissingAnswer, PairAnswer, RankingAnswer } from '../../../shared/explore.ts';
import type { TargetAnswer } from '../../../shared/explore.ts';
import { strongestPairs } from '../../../shared/explore-columns.ts';
import { edgeOf } from '../../../shared/explore-groups.ts';
import { formatCorrelation, formatPercent } from '../../../shared/explore-wording.ts';
import { mostSymmetric, titleOf } from '../../../shared/explore-wording.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { bar, drawDensity, drawHistogram, drawMap } from './explore-pictures.ts';
import type { CommonOptions } from './option-values.ts';
import { formatNumber, formatTable, print, printJson } from './terminal.ts';

const MOST_LISTED = 40;
const PAIRS_LISTED = 10;
/** A wider matrix would not fit a terminal. */
const MOST_MATRIX_COLUMNS = 16;
const BAR_WIDTH = 20;

interface Exploration {
  rows: number;
  columns: number;
  answers: Answer[];
  warnings: string[];
}

export function reportViews(
  { rows, columns, answers, warnings }: Exploration,
  { json }: CommonOptions,
): void {
  if (json) {
    const views = Object.fromEntries(answers.map(({ view, ...answer }) => [view, answer]));
    return printJson({ rows, columns, views, warnings });
  }
  print(`${counted(rows, 'row')}, ${counted(columns, 'column')}`);
  for (const answer of answers) {
    const [title, ...lines] = describe(answer);
    print('', title, '─'.repeat(Math.min(title.length, 80)), ...lines, ...answer.notes);
  }
}

/** A title, and the lines under it. */
function describe(answer: Answer): string[] {
  switch (answer.view) {
    case 'target':
      return describeTarget(answer);
    case 'ranking':
      return describeRanking(answer);
    case 'heatmap':
      return describeHeatMap(answer);
    case 'pair':
      return describePair(answer);
    case 'missing':
      return describeMissing(answer);
    case 'map':
      return [
        `${answer.target ? `Mean of ${answer.target}` : 'Rows'} by place`,
        ...drawMap(answer),
      ];
  }
}

/** The first `names` columns, and a last one without a heading, are set to the left. */
function table(headings: string[], rows: string[][], names = 1): string[] {
  const columns = headings.map((heading, place) => ({
    heading,
    align: place < names || heading === '' ? ('left' as const) : ('right' as const),
  }));
  return formatTable(columns, rows);
}

function shortened(lines: string[]): string[] {
  const more = lines.length - 1 - MOST_LISTED;
  if (more <= 0) return lines;
  return [...lines.slice(0, -more), `And ${formatCount(more)} more, which --json gives.`];
}

function describeTarget({ target, shapes }: TargetAnswer): string[] {
  const best = mostSymmetric(shapes);
  const pictures = shapes.flatMap((shape) => {
    const { formula, bins, counts, skewness, mean } = shape;
    const [from, to] = [bins.start, edgeOf(bins, bins.count)].map(formatNumber);
    return [
      `${formula.replaceAll('x', () => target)}: skewness ${formatCorrelation(skewness, 2)}, ` +
        `mean ${formatNumber(mean)}${shape === best ? ' (the most symmetric)' : ''}`,
      ...drawHistogram(counts),
      `${from} ${to.padStart(bins.count - from.length - 1)}`,
      '',
    ];
  });
  return [`The shape of ${target}`, ...pictures.slice(0, -1)];
}

function describeRanking({ target, features }: RankingAnswer): string[] {
  const rows = features.map(({ name, pearson, spearman, rows }) => [
    name,
    formatCorrelation(pearson, 6),
    formatCorrelation(spearman, 6),
    formatCount(rows),
    bar(Math.abs(pearson ?? 0), BAR_WIDTH),
  ]);
  const lines = shortened(table(['Column', 'Pearson', 'Spearman', 'Rows', ''], rows));
  return [`Correlation with ${target}`, ...(rows.length > 0 ? lines : ['No column has one.'])];
}

function describeHeatMap(answer: HeatMapAnswer): string[] {
  const { columns, pearson } = answer;
  const title = 'Correlation between columns (Pearson)';
  if (columns.length < 2) return [title, 'There are not two columns of numbers.'];
  const pairs = strongestPairs(answer, columns.length > MOST_MATRIX_COLUMNS ? 20 : PAIRS_LISTED);
  const strongest = table(
    ['Strongest pairs', '', 'Pearson'],
    pairs.map((pair) => [pair.y, pair.x, formatCorrelation(pair.pearson)]),
    2,
  );
  if (columns.length > MOST_MATRIX_COLUMNS) return [title, ...strongest];
  const matrix = table(
    ['', ...columns.slice(1).map((_, place) => String(place + 1))],
    columns.map((name, down) => [
      `${String(down + 1).padStart(2)} ${name}`,
      ...pearson[down]
        .slice(0, -1)
        .map((value, across) =>
          across < down ? formatCorrelation(value, 2).replace('0.', '.') : '',
        ),
    ]),
  );
  return [title, ...matrix, '', ...strongest];
}

function describePair(pair: PairAnswer): string[] {
  const { x, y, rows, correlation } = pair;
  const figures =
    correlation && !x.period
      ? `; Pearson ${formatCorrelation(correlation.pearson)}, ` +
        `Spearman ${formatCorrelation(correlation.spearman)}`
      : '';
  const body = 'groups' in pair ? describeGroups(pair) : describeCounts(pair);
  return [`${y.name} against ${titleOf(x)}`, ...body, `${counted(rows, 'row')}${figures}.`];
}

function describeCounts(pair: GridPair): string[] {
  if (pair.chart === 'density') return drawDensity(pair);
  const rows = pair.counts.map((own, group) => [pair.x.labels[group], ...own.map(formatCount)]);
  return table([pair.x.name, ...pair.y.labels], rows);
}

function describeGroups({ chart, x, groups }: GroupedPair): string[] {
  const means = groups.flatMap((group) => group?.mean ?? []);
  const [least, most] = [Math.min(...means), Math.max(...means)];
  const spell = (value?: number | null): string =>
    typeof value === 'number' ? formatNumber(value) : '–';
  const rows = groups.flatMap((group, index) => {
    if (!group) return [];
    const { mean, deviation, min, max, box } = group;
    const rest =
      chart === 'boxes'
        ? [min, box?.q1, box?.median, box?.q3, max].map(spell)
        : [
            spell(deviation),
            `${' '.repeat(Math.round(((mean - least) / (most - least) || 0) * BAR_WIDTH))}●`,
          ];
    return [[x.labels[index], formatCount(group.rows), spell(mean), ...rest]];
  });
  const headings = chart === 'boxes' ? ['Min', 'Q1', 'Median', 'Q3', 'Max'] : ['Deviation', ''];
  return table([x.name, 'Rows', 'Mean', ...headings], rows);
}

function describeMissing({ rows, columns }: MissingAnswer): string[] {
  const cells = columns.map(({ name, missing }) => [
    name,
    formatCount(missing),
    formatPercent(missing, rows),
    bar(missing / rows, BAR_WIDTH),
  ]);
  const lines = shortened(table(['Column', 'Missing', 'Share', ''], cells));
  return ['Missing values', ...(cells.length > 0 ? lines : ['No value is missing.'])];
}
