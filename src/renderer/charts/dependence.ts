import type { Dependence, DependencePoint } from '../../shared/explain/answers.ts';
import { describeCell, figure, percent } from '../../shared/explain/wording.ts';
import { toCell } from '../../shared/table.ts';
import type { Look } from '../components/families.ts';
import { formatBrief } from '../components/format.ts';
import { axis, drawable, frame, type ChartOptions, type Series, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import type { AxisOption } from './tiles.ts';

/** One of the answer's outputs, as it is drawn. */
export interface Curve {
  output: number;
  label: string;
  look: Look;
}

const SIDES = { left: 72, right: 40, outerBoundsMode: 'none' } as const;
const ROWS_HEIGHT = 44;
const UPRIGHT_LABELS = 8;

export function describeMean({ classes }: Dependence, mean: number): string {
  return classes ? percent(mean) : figure(mean);
}

/** The mean prediction at each value of a column, above the share of the rows that have it. */
export function dependenceChart(
  answer: Dependence,
  curves: Curve[],
  theme: ChartTheme,
): ChartOptions {
  const { column, classes, target, isCategorical } = answer;
  const points = answer.points.filter(({ position }) => isCategorical || position !== null);
  const tipOf = ({ value, means, share }: DependencePoint): Tip => ({
    title: `${column} = ${describeCell(value)}`,
    lines: [
      ...curves.map(({ output, label }): [string, string] => [
        label,
        describeMean(answer, means[output]),
      ]),
      [isCategorical ? 'Rows' : 'Rows nearest', percent(share)],
    ],
  });
  const lines = curves.map(({ output, look }): Series => ({
    type: 'line',
    symbol: look.symbol,
    symbolSize: isCategorical ? 11 : 6,
    showAllSymbol: true,
    color: theme.colourOf(look),
    lineStyle: { width: isCategorical ? 0 : 2 },
    label: {
      show: isCategorical && curves.length === 1 && points.length <= UPRIGHT_LABELS,
      position: 'right',
      color: theme.ink,
      fontSize: 11,
      formatter: ({ dataIndex }) => describeMean(answer, points[dataIndex].means[output]),
    },
    data: points.map((point, place) => ({
      value: [point.position ?? place, point.means[output]],
      tip: tipOf(point),
    })),
  }));

  const isSlanted = isCategorical && points.length > UPRIGHT_LABELS;
  const bottom = isSlanted ? 92 : 46;
  const across = isCategorical ? categoryAxis(answer, isSlanted, theme) : numberAxis(answer, theme);
  const upward = axis(classes ? 'Mean probability' : `Mean predicted ${target}`, theme);
  const formatMean = (mean: number): string =>
    classes ? `${formatBrief(mean * 100)}%` : formatBrief(mean);
  return {
    ...frame(theme),
    useUTC: true,
    grid: [
      { ...SIDES, top: 12, bottom: bottom + ROWS_HEIGHT + 16 },
      { ...SIDES, bottom, height: ROWS_HEIGHT },
    ],
    xAxis: [
      { ...across, name: '', axisLabel: { show: false } },
      { ...across, gridIndex: 1, splitLine: { show: false } },
    ],
    yAxis: [
      {
        ...upward,
        type: 'value',
        scale: true,
        nameGap: 56,
        axisLabel: { ...upward.axisLabel, formatter: formatMean },
      },
      {
        ...axis('Rows', theme),
        type: 'value',
        gridIndex: 1,
        nameGap: 56,
        min: 0,
        max: 'dataMax',
        axisLabel: { show: false },
        splitLine: { show: false },
      },
    ],
    series: [...lines, distribution(answer, theme)],
  };
}

function categoryAxis(
  { column, points }: Dependence,
  isSlanted: boolean,
  theme: ChartTheme,
): AxisOption {
  return {
    ...axis(column, theme),
    type: 'category',
    nameGap: isSlanted ? 74 : 26,
    data: points.map(({ value }) => drawable(describeCell(value))),
    splitLine: { show: false },
    axisLabel: {
      color: theme.ink,
      fontSize: 11,
      interval: 0,
      rotate: isSlanted ? 40 : 0,
      width: 88,
      overflow: 'truncate',
    },
  };
}

function numberAxis({ column, type, histogram }: Dependence, theme: ChartTheme): AxisOption {
  const style = axis(column, theme);
  const [low, high] = [histogram.at(0)?.from ?? 0, histogram.at(-1)?.to ?? 1];
  const margin = (high - low) / 50 || 1;
  const ends = { min: low - margin, max: high + margin };
  const labels = { ...style.axisLabel, showMinLabel: false, showMaxLabel: false };
  if (type === 'date') {
    return { ...style, ...ends, type: 'time', axisLabel: { ...labels, formatter: undefined } };
  }
  const formatter = (value: number): string =>
    type === 'time' ? String(toCell(type, value)).slice(0, 5) : formatBrief(value);
  return { ...style, ...ends, type: 'value', axisLabel: { ...labels, formatter } };
}

function distribution(answer: Dependence, theme: ChartTheme): Series {
  const { isCategorical, points, histogram, type } = answer;
  const spans = isCategorical
    ? points.map(({ share }, place) => ({ from: place, to: place, share }))
    : histogram.filter(({ share }) => share > 0);
  const data = spans.map(({ from, to, share }, place) => {
    const ends = [...new Set([from, to])].map((end) => describeCell(toCell(type, end)));
    const title = isCategorical ? describeCell(points[place].value) : ends.join(' to ');
    return { value: [from / 2 + to / 2, share], tip: { title, lines: [['Rows', percent(share)]] } };
  });
  return {
    type: 'custom',
    xAxisIndex: 1,
    yAxisIndex: 1,
    data,
    renderItem: ({ dataIndex }, api) => {
      const { from, to, share } = spans[dataIndex];
      const [[left, top], [right, floor]] = [api.coord([from, share]), api.coord([to, 0])];
      const width = from === to ? (isCategorical ? 20 : 8) : Math.max(1, right - left - 1);
      const height = Math.max(1.5, floor - top);
      const shape = { x: (left + right - width) / 2, y: floor - height, width, height };
      return { type: 'rect', shape, style: { fill: theme.lineStrong } };
    },
  };
}
