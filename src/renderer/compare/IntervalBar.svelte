<!-- @component A score and its interval, on the scale that all the rows share. -->
<script lang="ts">
  import type { Interval } from '../../shared/compare/board.ts';
  import { placeIn } from './interval-scale.ts';

  interface Props {
    span: Interval;
    score: number;
    interval: Interval | null;
    best: number;
    colour: string;
  }

  const { span, score, interval, best, colour }: Props = $props();
</script>

<span class="track" aria-hidden="true" style:--colour={colour}>
  <span class="best" style:left="{placeIn(span, best)}%"></span>
  {#if score > span.high}
    <span class="help beyond" style:right="0">far off →</span>
  {:else if score < span.low}
    <span class="help beyond" style:left="0">← far off</span>
  {:else}
    {#if interval}
      <span
        class="reach"
        style:left="{placeIn(span, interval.low)}%"
        style:right="{100 - placeIn(span, interval.high)}%"
      ></span>
    {/if}
    <span class="dot" style:left="{placeIn(span, score)}%"></span>
  {/if}
</span>

<style>
  .track {
    position: absolute;
    inset: 0 var(--space-3);
    display: flex;
    align-items: center;
    print-color-adjust: exact;
  }

  .track > * {
    position: absolute;
  }

  .best {
    height: 100%;
    border-left: 1px dashed var(--line-strong);
  }

  .reach {
    height: 4px;
    border-radius: 2px;
    background: color-mix(in srgb, var(--colour) 55%, transparent);
  }

  .dot {
    width: 9px;
    height: 9px;
    margin-left: -4px;
    border-radius: 50%;
    background: var(--colour);
  }

  .beyond {
    font-size: var(--text-tiny);
    white-space: nowrap;
  }
</style>
