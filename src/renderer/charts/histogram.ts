import type { Shape } from '../../shared/explore.ts';
import { describeBin } from '../../shared/explore-groups.ts';
import { formatPercent } from '../../shared/explore-wording.ts';
import { formatCount } from '../../shared/wording.ts';
import { axis, frame, type ChartOptions, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import { binnedAxis, middleOf } from './tiles.ts';

/** A bar that has any rows is at least this tall, so that a far tail can be seen. */
const LEAST_BAR_PIXELS = 1.5;

export function histogram(
  { formula, bins, counts }: Shape,
  target: string,
  theme: ChartTheme,
): ChartOptions {
  const rows = counts.reduce((sum, count) => sum + count, 0);
  const bars = counts.flatMap((count, bin) => {
    const tip: Tip = {
      title: describeBin(bins, bin),
      lines: [
        ['Rows', formatCount(count)],
        ['Share', formatPercent(count, rows)],
      ],
    };
    return count > 0 ? { value: [middleOf(bins, bin), count], tip } : [];
  });
  const name = formula.replaceAll('x', () => target);
  return {
    ...frame(theme),
    grid: { top: 10, right: 4, bottom: 4, left: 0, outerBoundsMode: 'same' },
    xAxis: { ...binnedAxis(name, bins, theme), splitNumber: 3 },
    yAxis: { ...axis('', theme), type: 'value', minInterval: 1, splitNumber: 4 },
    series: {
      type: 'custom',
      data: bars,
      renderItem: ({ dataIndex }, api) => {
        const [middle, top] = api.coord(bars[dataIndex].value);
        const [, bottom] = api.coord([bars[dataIndex].value[0], 0]);
        const [step] = api.size!([bins.width, 0]) as number[];
        const width = step > 4 ? step - 1 : step;
        const height = Math.max(LEAST_BAR_PIXELS, bottom - top);
        const shape = { x: middle - width / 2, y: bottom - height, width, height };
        return { type: 'rect', shape, style: { fill: theme.accent } };
      },
    },
  };
}
