import { InputError } from '../../shared/errors.ts';
import { pairCharts, type PairChart, type ViewOf } from '../../shared/explore.ts';
import { isMeasure, isTemporal, periodsOf } from '../../shared/explore-columns.ts';
import type { Grouping, Period } from '../../shared/explore-groups.ts';
import { quoted } from '../../shared/wording.ts';
import type { Survey } from '../../workers/explore/order-statistics.ts';
import { byBins, byPeriod, byValue, DAY } from './axes.ts';
import type { Column } from './scanner.ts';

/** A column of numbers with no more values than the days of a month has a group for each. */
const MOST_LEVELS = 31;
const MOST_BINS = { density: 80, boxes: 24, means: 40, counts: 16 };
/** Fewer values than this make a poor box. */
const LEAST_BOXED_VALUES = 6;

export interface Side {
  column: Column;
  survey: Survey;
  isCategory: boolean;
}

export interface PairPlan {
  chart: PairChart;
  charts: PairChart[];
  /** Of `x`; and of `y` too, unless it is measured. */
  groupings: Grouping[];
}

export function planPair(x: Side, y: Side, view: ViewOf<'pair'>): PairPlan {
  const hasText = x.column.type === 'text' || y.column.type === 'text';
  const charts = pairCharts.filter((chart) => {
    if (chart === 'density') return !hasText;
    return chart === 'counts' || isMeasure(y.column);
  });
  const chart = view.chart ?? usualChart(x, y);
  if (!charts.includes(chart)) {
    const [first, second] = [x, y].map(({ column }) => `${quoted(column.name)} (${column.type})`);
    throw new InputError(
      `${first} and ${second} cannot be shown as ${chart}. Choose from ${charts.join(', ')}.`,
    );
  }

  const { name, type } = x.column;
  const by = view.by ?? (chart === 'density' ? 'value' : usualPeriod(x));
  if (by !== 'value' && !periodsOf(x.column).includes(by)) {
    throw new InputError(`${quoted(name)} is a ${type} column, which has no ${by} to group by.`);
  }
  const divide = ({ column, survey, isCategory }: Side): Grouping =>
    chart !== 'density' && (isCategory || survey.distinct <= MOST_LEVELS)
      ? byValue(survey, MOST_LEVELS)
      : byBins(column, survey, MOST_BINS[chart], view.trim);
  const groupings = [by === 'value' ? divide(x) : byPeriod(x.survey, by)];
  if (chart === 'density' || chart === 'counts') groupings.push(divide(y));
  return { chart, charts, groupings };
}

function usualChart(x: Side, y: Side): PairChart {
  if (isTemporal(x.column) && isTemporal(y.column)) return 'density';
  if (y.isCategory) return 'counts';
  if (isTemporal(x.column) || y.survey.distinct <= 2) return 'means';
  if (!x.isCategory && x.survey.distinct > MOST_LEVELS) return 'density';
  return y.survey.distinct < LEAST_BOXED_VALUES ? 'counts' : 'boxes';
}

function usualPeriod({ column, survey }: Side): Period | 'value' {
  if (!isTemporal(column)) return 'value';
  const days = (survey.range[1] - survey.range[0]) / DAY;
  if (column.type === 'time') return days > 0.25 ? 'hour' : 'value';
  if (days > 5 * 366) return 'year';
  return days > 90 ? 'month' : 'value';
}
