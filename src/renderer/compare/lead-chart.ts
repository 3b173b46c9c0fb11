import type { Cohort, Standing } from '../../shared/compare/board.ts';
import { axis, drawable, frame, type ChartOptions, type Series } from '../charts/frame.ts';
import type { ChartTheme } from '../charts/theme.ts';
import type { Look } from '../components/families.ts';
import { formatBrief } from '../components/format.ts';

export type Lead = Pick<Standing, 'model' | 'name' | 'verdict'> & NonNullable<Standing['behind']>;

const MOST_DRAWN = 20;
/** A model that trails by more of its own margins than this would only squash the others. */
const FAR_OFF = 8;

/** The models nearest to the best, by how far they trail it. */
export function leadsOf({ standings }: Cohort): Lead[] {
  const leads = standings.flatMap(({ model, name, verdict, behind }) =>
    behind ? [{ model, name, verdict, ...behind }] : [],
  );
  const farOff = leads.findIndex(({ by, margin }, place) => place >= 2 && by > FAR_OFF * margin);
  const lastTie = leads.findLastIndex(({ verdict }) => verdict === 'tie');
  return leads.slice(
    0,
    Math.min(MOST_DRAWN, farOff < 0 ? Infinity : Math.max(farOff, lastTie + 1)),
  );
}

/** A dot for each model's lag, on a line as long as chance would explain. */
export function leadChart(
  leads: Lead[],
  title: string,
  theme: ChartTheme,
  lookOf: (model: number) => Look,
): ChartOptions {
  const colourAt = (place: number): string => theme.colourOf(lookOf(leads[place].model));
  const reaches = leads.map(({ by, margin }, place): Series => ({
    type: 'line',
    silent: true,
    symbol: 'none',
    lineStyle: { color: colourAt(place), width: 4, opacity: 0.55, cap: 'round' },
    data: [by - margin, by + margin].map((end) => [end, place]),
  }));
  // On an axis of its own, so that it runs the whole height.
  const zero: Series = {
    type: 'line',
    silent: true,
    symbol: 'none',
    yAxisIndex: 1,
    lineStyle: { color: theme.inkFaint, width: 1, type: 'dashed' },
    data: [0, 1].map((height) => [0, height]),
  };
  const dots: Series = {
    type: 'scatter',
    symbolSize: 9,
    data: leads.map(({ name, by, margin, verdict }, place) => ({
      value: [by, place],
      itemStyle: { color: colourAt(place), opacity: 1 },
      tip: {
        title: name,
        lines: [
          ['Behind by', formatBrief(by)],
          ['Chance explains', formatBrief(margin)],
          ['Verdict', verdict === 'tie' ? 'A tie' : 'Worse'],
        ],
      },
    })),
  };
  return {
    ...frame(theme),
    grid: { top: 4, right: 24, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: { ...axis(drawable(title), theme), type: 'value' },
    yAxis: [
      {
        ...axis('', theme),
        type: 'category',
        inverse: true,
        data: leads.map(({ name }) => drawable(name)),
        axisLine: { show: false },
        axisLabel: {
          color: theme.ink,
          fontSize: 12,
          width: 140,
          overflow: 'truncate',
          interval: 0,
        },
      },
      { type: 'value', min: 0, max: 1, show: false },
    ],
    series: [zero, ...reaches, dots],
  };
}
