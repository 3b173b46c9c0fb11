<script lang="ts">
  import type { JobProgress } from '../../shared/progress.ts';
  import { colourOf } from './families.ts';
  import { currentWork, LANE_WIDTH, laneShapes, lanesPerColumn } from './lane-shapes.ts';

  const { job, compact = false }: { job: JobProgress; compact?: boolean } = $props();

  const rows = $derived(lanesPerColumn(job.lanes.length, compact ? 8 : 16));
  const isLabelled = $derived(!compact && job.lanes.length <= 16);
</script>

<ul aria-label="Workers" class:compact class:dense={rows > 4} style:--rows={rows}>
  {#each job.lanes as lane, index (index)}
    {@const description = `Worker ${index + 1}: ${currentWork(lane)}`}
    <li class="row" title={description}>
      {#if !compact}<span class="worker help figures">{index + 1}</span>{/if}
      <svg
        viewBox="0 0 {LANE_WIDTH} 1"
        preserveAspectRatio="none"
        role="img"
        aria-label={description}
      >
        {#each laneShapes(lane, job.seconds) as { family, path } (family)}
          <path d={path} style:fill={colourOf(family)} />
        {/each}
      </svg>
      {#if isLabelled}<span class="work help clipped">{currentWork(lane)}</span>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-rows: repeat(var(--rows), 18px);
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-1) var(--space-3);
  }

  .dense {
    grid-template-rows: repeat(var(--rows), 11px);
    row-gap: 2px;
  }

  .compact {
    grid-template-rows: repeat(var(--rows), 7px);
    gap: 3px var(--space-2);
  }

  .compact.dense {
    grid-template-rows: repeat(var(--rows), 4px);
    row-gap: 1px;
  }

  svg {
    flex: 1;
    width: 0;
    height: 100%;
    border-radius: 2px;
    background: var(--line);
  }

  path {
    opacity: 0.85;
  }

  .dense .help {
    font-size: var(--text-tiny);
    line-height: 13px;
  }

  .worker {
    min-width: 2ch;
    text-align: right;
  }

  .work {
    width: 190px;
  }
</style>
