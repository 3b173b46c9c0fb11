import type { CustomSeriesOption } from 'echarts/charts';
import type { GroupedPair } from '../../shared/explore.ts';
import { titleOf } from '../../shared/explore-wording.ts';
import { formatCount } from '../../shared/wording.ts';
import { formatScore } from '../components/format.ts';
import { axis, frame, type ChartOptions, type Series, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import { labelledAxis } from './tiles.ts';

type Group = NonNullable<GroupedPair['groups'][number]>;
type Drawing = ReturnType<NonNullable<CustomSeriesOption['renderItem']>>;
type Mark = Extract<Drawing, { type: 'group' }>['children'][number];

/** Gives the pixel of a value in a group, so many pixels to the side of the group's middle. */
type Locator = (value: number, aside?: number) => [number, number];

/** The standard errors that a 95% interval reaches on either side of a mean. */
const INTERVAL = 1.96;
const WIDEST_BOX = 44;

function marginOf({ deviation, rows }: Group): number {
  const margin = (INTERVAL * (deviation ?? 0)) / Math.sqrt(rows);
  return Number.isFinite(margin) ? margin : 0;
}

/** An interval stops at the group's own values, or one tiny group would flatten all the others. */
function extentOf(group: Group, chart: GroupedPair['chart']): [number, number] {
  const { box, mean, min, max } = group;
  if (chart === 'boxes')
    return [Math.min(mean, box?.low ?? mean), Math.max(mean, box?.high ?? mean)];
  return [Math.max(min, mean - marginOf(group)), Math.min(max, mean + marginOf(group))];
}

function tipOf(title: string, group: Group): Tip {
  const { rows, mean, min, max, box } = group;
  const span = (from: number, to: number): string => `${formatScore(from)} to ${formatScore(to)}`;
  const lines: Tip['lines'] = [
    ['Rows', formatCount(rows)],
    ['Mean', `${formatScore(mean)}${rows > 1 ? ` ± ${formatScore(marginOf(group))}` : ''}`],
  ];
  if (box) lines.push(['Median', formatScore(box.median)], ['Middle half', span(box.q1, box.q3)]);
  return { title, lines: [...lines, ['All values', span(min, max)]] };
}

function line([x1, y1]: number[], [x2, y2]: number[], stroke: string, lineWidth = 1): Mark {
  return {
    type: 'line',
    shape: { x1, y1, x2, y2 },
    style: { stroke, lineWidth },
  };
}

function dot([cx, cy]: number[], r: number, fill: string, stroke: string): Mark {
  return { type: 'circle', shape: { cx, cy, r }, style: { fill, stroke } };
}

function block(at: Locator, from: number, to: number, half: number, style: object): Mark {
  const points = [at(from, -half), at(to, -half), at(to, half), at(from, half)];
  return { type: 'polygon', shape: { points }, style };
}

function boxMarks({ box, mean }: Group, at: Locator, half: number, theme: ChartTheme): Mark[] {
  const { accent, surface, ink } = theme;
  const meanMark = dot(at(mean), 2.5, surface, ink);
  if (!box) return [meanMark];
  return [
    line(at(box.low), at(box.q1), accent),
    line(at(box.q3), at(box.high), accent),
    block(at, box.q1, box.q3, half, { fill: accent, fillOpacity: 0.22, stroke: accent }),
    line(at(box.median, -half), at(box.median, half), accent, 2.5),
    meanMark,
  ];
}

/** A box, or a mean with its interval, for each group. Text runs down the side, where it has room. */
export function groupChart({ chart, x, y, groups }: GroupedPair, theme: ChartTheme): ChartOptions {
  const isSideways = x.type === 'text';
  const place = (group: number, value: number): number[] =>
    isSideways ? [value, group] : [group, value];
  const items = groups.flatMap((group, index) => {
    if (!group) return [];
    return { value: [index, ...extentOf(group, chart)], tip: tipOf(x.labels[index], group) };
  });

  const marks: Series = {
    type: 'custom',
    z: 3,
    data: items,
    encode: isSideways ? { y: 0, x: [1, 2] } : { x: 0, y: [1, 2] },
    renderItem: ({ dataIndex }, api) => {
      const [index, low, high] = items[dataIndex].value;
      const group = groups[index]!;
      const at: Locator = (value, aside = 0) => {
        const [left, top] = api.coord(place(index, value));
        return isSideways ? [left, top + aside] : [left + aside, top];
      };
      const band = (api.size!([1, 1]) as number[])[Number(isSideways)];
      const children =
        chart === 'boxes'
          ? boxMarks(group, at, Math.min(WIDEST_BOX, band * 0.62) / 2, theme)
          : [
              line(at(low), at(high), theme.accent),
              dot(at(group.mean), 4, theme.accent, theme.surface),
            ];
      const target = block(at, low, high, band / 2, { fill: 'transparent' });
      return { type: 'group', children: [target, ...children] };
    },
  };
  const trend: Series = {
    type: 'line',
    silent: true,
    showSymbol: false,
    lineStyle: { color: theme.accent, width: 1.5, opacity: 0.55 },
    data: groups.map((group) => group?.mean ?? null),
  };

  const groupAxis = labelledAxis(titleOf(x), x.labels, theme, { showsAll: isSideways });
  const name = chart === 'means' ? `Mean of ${y.name}` : y.name;
  const valueAxis = { ...axis(name, theme), type: 'value', scale: true } as const;
  return {
    ...frame(theme),
    xAxis: isSideways ? valueAxis : groupAxis,
    yAxis: isSideways ? { ...groupAxis, inverse: true } : valueAxis,
    series: chart === 'means' && !isSideways ? [marks, trend] : [marks],
  };
}
