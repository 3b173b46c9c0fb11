<script lang="ts" module>
  import { init, use, type EChartsType } from 'echarts/core';
  import { CHART_PARTS } from './parts.ts';

  use(CHART_PARTS);
</script>

<script lang="ts">
  import { appearance } from '../desktop/appearance.svelte.ts';
  import type { Key, Picture } from '../saving/picture.ts';
  import SaveChart from '../saving/SaveChart.svelte';
  import type { ChartOptions, ChartSize } from './frame.ts';
  import { readTheme, type ChartTheme } from './theme.ts';

  interface Props {
    /** What the chart shows, for those who cannot see it. It also titles and names a saved picture. */
    label: string;
    /** A CSS length: the least that the chart takes. */
    height: string;
    /** Options that read the size are made again when it changes. */
    options: (theme: ChartTheme, size: ChartSize) => ChartOptions;
    /** A legend that the page shows beside the chart, so that a saved picture has it too. */
    keys?: readonly Key[];
    /** Given the data item that was clicked. */
    onpick?: (item: unknown) => void;
  }

  const { label, height, options, keys = [], onpick }: Props = $props();

  let chart = $state.raw<EChartsType>();
  const size = $state({ width: 0, height: 0 });

  function draw(element: HTMLElement): () => void {
    const drawn = init(element, null, { renderer: 'svg' });
    const measure = (): void => {
      size.width = drawn.getWidth();
      size.height = drawn.getHeight();
    };
    const observer = new ResizeObserver(() => {
      drawn.resize();
      measure();
    });
    measure();
    drawn.on('click', ({ data }) => onpick?.(data));
    observer.observe(element);
    chart = drawn;
    return () => {
      observer.disconnect();
      drawn.dispose();
    };
  }

  function picture(): Picture {
    const drawing = chart?.getDom().querySelector('svg');
    if (!drawing) throw new Error('The chart is not drawn yet.');
    const theme = readTheme(document.body, appearance.isDark);
    return { drawing, size, title: label, keys, theme };
  }

  $effect(() => {
    const theme = readTheme(document.body, appearance.isDark);
    chart?.setOption(options(theme, size), { notMerge: true });
  });
</script>

<div class="chart" style:min-height={height}>
  <div class="picture" class:inert={!onpick} role="img" aria-label={label}>
    <div class="drawing" aria-hidden="true" {@attach draw}></div>
  </div>
  <div class="save"><SaveChart name={label} {picture} /></div>
</div>

<style>
  .chart,
  .picture {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .chart {
    position: relative;
    flex: 1;
    /* The drawing has a size in pixels, which must not hold its panel open when the window shrinks. */
    contain: size;
  }

  .save {
    position: absolute;
    top: -6px;
    right: -8px;
    display: flex;
    border-radius: var(--radius);
    background: var(--surface);
  }

  @media (hover: hover) {
    .chart:not(:hover) .save:not(:focus-within, :has(:global([data-state='open']))) {
      opacity: 0;
    }
  }

  .inert :global(*) {
    cursor: default !important;
  }

  .chart :global(.chart-tip) {
    max-width: 280px;
    overflow-wrap: anywhere;
    white-space: normal !important;
  }

  .chart :global(.chart-tip dl) {
    display: grid;
    grid-template-columns: auto auto;
    gap: 0 var(--space-4);
  }

  .chart :global(.chart-tip dt) {
    color: var(--ink-faint);
  }

  .chart :global(.chart-tip dd) {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
