<script lang="ts">
  import Swatch from '../components/Swatch.svelte';
  import type { Key } from '../saving/picture.ts';
  import { drawChart, type OptionsOf } from './draw.ts';
  import { WIDTHS } from './paper.ts';

  interface Props {
    title: string;
    help: string;
    width?: keyof typeof WIDTHS;
    /** In pixels. */
    height?: number;
    keys?: readonly Key[];
    options: OptionsOf;
  }

  const { title, help, width = 'whole', height = 260, keys = [], options }: Props = $props();
</script>

<figure class={width}>
  <figcaption>
    <h3>{title}</h3>
    <p class="help">{help}</p>
    {#if keys.length > 0}
      <p class="row help keys">
        {#each keys as { label, look }, place (place)}
          <span class="row"><Swatch family={look} />{label}</span>
        {/each}
      </p>
    {/if}
  </figcaption>
  <div role="img" aria-label={title}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- ECharts has escaped the text in it. -->
    {@html drawChart(options, { width: WIDTHS[width], height })}
  </div>
</figure>

<style>
  figure {
    break-inside: avoid;
  }

  /* Two charts side by side line up, whatever their captions. */
  .half {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
  }

  figcaption {
    margin-bottom: var(--space-2);
  }

  .keys {
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    margin-top: var(--space-1);
  }

  .keys .row {
    gap: 6px;
  }

  div :global(svg) {
    display: block;
    width: 100%;
    height: auto;
    overflow: visible;
  }
</style>
