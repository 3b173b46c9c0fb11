<!-- @component What pressing Train would set going. -->
<script lang="ts">
  import { counted, formatCount } from '../../shared/wording.ts';
  import { colourOf } from '../components/families.ts';
  import { formatShare } from '../components/format.ts';
  import Swatch from '../components/Swatch.svelte';
  import { formatRoughly } from './estimate.ts';
  import type { Training } from './training.svelte.ts';

  const { training, threads }: { training: Training; threads: number } = $props();

  const { plan, estimate, folds, isSelecting } = $derived(training);
  const isCounted = $derived(plan.problem === null);
  const sharing = $derived(
    plan.runs < plan.fits
      ? `They take ${counted(plan.runs, 'run')}, as related settings share one.`
      : 'One for each setting and fold, then any final models.',
  );
  const basis = $derived.by(() => {
    if (estimate?.isCutShort) return 'A time limit will leave some settings untried.';
    const source = estimate?.isCorrected ? 'this project’s earlier runs' : 'the table’s size';
    return `From ${source}, on ${counted(threads, 'thread')}.`;
  });
</script>

<section aria-label="Before it starts">
  <dl class="figures">
    <div>
      <dt>Settings</dt>
      <dd class="figure">{isCounted ? formatCount(plan.settings) : '–'}</dd>
      <dd class="help">
        {folds > 0
          ? `Each is validated on ${counted(folds, 'part')} of the rows.`
          : 'None is validated.'}
      </dd>
    </div>
    <div>
      <dt>Fits</dt>
      <dd class="figure">{isCounted ? formatCount(plan.fits) : '–'}</dd>
      <dd class="help">
        {isCounted ? sharing : 'One for each setting and fold.'}
        {isSelecting ? 'Forward selection adds its own.' : ''}
      </dd>
    </div>
    <div>
      <dt>Rough time</dt>
      <dd class="figure">{estimate ? formatRoughly(estimate.seconds) : '–'}</dd>
      <dd class="help">{basis}</dd>
    </div>
  </dl>
  <div class="shares">
    <div class="bar" aria-hidden="true">
      {#each estimate?.shares ?? [] as { name, learner, share } (name)}
        <span style:flex={share * 100} style:background={colourOf(learner)}></span>
      {/each}
    </div>
    {#if estimate}
      <ul class="help figures" aria-label="Shares of the time">
        <li aria-hidden="true">Time spent on</li>
        {#each estimate.shares as { name, learner, share } (name)}
          <li class="row">
            <Swatch family={learner} /><span class="clipped">{name}</span>
            {formatShare(share)}
          </li>
        {/each}
      </ul>
    {:else}
      <p class="help clipped">{training.obstacle ?? 'Reading the target…'}</p>
    {/if}
  </div>
</section>

<style>
  section,
  .shares {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  section {
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  dl {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-4);
  }

  dt {
    font-size: var(--text-small);
    font-weight: var(--medium);
  }

  .figure {
    font-size: var(--text-title);
    font-weight: var(--strong);
    letter-spacing: -0.015em;
  }

  /* Two lines, so that the forms below stay still as the wording changes. */
  dd.help {
    min-height: 2lh;
  }

  .bar {
    display: flex;
    gap: 2px;
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
  }

  .bar span {
    min-width: 3px;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-3);
  }

  li {
    gap: var(--space-1);
  }
</style>
