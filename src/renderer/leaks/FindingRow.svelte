<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Experiment } from '../../shared/experiment.ts';
  import type { Finding, Remedy } from '../../shared/leaks/finding.ts';
  import { nameRemedy } from '../../shared/leaks/remedy.ts';
  import type { Core } from '../state/core.svelte.ts';
  import EffectTable from './EffectTable.svelte';
  import { Measuring } from './measuring.svelte.ts';

  interface Props {
    core: Core;
    experiment: Experiment;
    finding: Finding;
    /** Columns that are left out both ways when it is measured. */
    without: string[];
    isApplied: boolean;
    isStale: boolean;
    onapply: (remedy: Remedy) => void;
  }

  const { core, experiment, finding, without, isApplied, isStale, onapply }: Props = $props();
  const MOST_CHOICES = 12;

  const measuring = $derived(new Measuring(core));
  let spared = $state.raw<string[]>([]);

  /** Only the user knows which of a formula's columns come too late. */
  const choices = $derived(
    finding.remedy?.action === 'ignore' && finding.kind !== 'identifier' && !isApplied
      ? finding.remedy.columns
      : [],
  );
  const remedy: Remedy | null = $derived(
    finding.remedy?.action === 'ignore'
      ? {
          action: 'ignore',
          columns: finding.remedy.columns.filter((name) => !spared.includes(name)),
        }
      : finding.remedy,
  );
  const basis = $derived({ ...experiment, ignore: [...experiment.ignore, ...without] });
  const measured = $derived(remedy && measuring.effectOf(basis, remedy));

  function choose(name: string, isChosen: boolean): void {
    spared = isChosen ? spared.filter((other) => other !== name) : [...spared, name];
  }
</script>

<li>
  <span class="mark"><TriangleAlert size={15} /></span>
  <div class="text">
    <strong>{finding.title}</strong>
    <p>{finding.detail}</p>
    {#if choices.length > 1 && choices.length <= MOST_CHOICES}
      <div class="choices" role="group" aria-label="Columns to leave out">
        {#each choices as name, index (index)}
          {@const isChosen = !spared.includes(name)}
          <label class="row">
            <input
              type="checkbox"
              checked={isChosen}
              disabled={isChosen && spared.length === choices.length - 1}
              onchange={(event) => choose(name, event.currentTarget.checked)}
            />
            {name}
          </label>
        {/each}
      </div>
    {/if}
    <div aria-live="polite">
      {#if measured}<EffectTable effect={measured} {without} />{/if}
      {#if measuring.failure}<p class="problem">{measuring.failure.message}</p>{/if}
    </div>
  </div>
  {#if remedy}
    <div class="row actions">
      {#if !measured}
        <button
          class="button quiet"
          title="Validates a quick model with and without the remedy"
          disabled={isStale || measuring.isBusy || core.job !== null}
          onclick={() => measuring.measure(basis, remedy)}
        >
          {measuring.isBusy ? 'Scoring…' : 'Score both ways'}
        </button>
      {/if}
      {#if isApplied}
        <span class="row applied"><Check size={14} /> Applied</span>
      {:else}
        <button class="button remedy" disabled={isStale} onclick={() => onapply(remedy)}>
          <span class="clipped">{nameRemedy(remedy)}</span>
        </button>
      {/if}
    </div>
  {/if}
</li>

<style>
  li {
    display: flex;
    align-items: flex-start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
  }

  .mark {
    display: flex;
    padding-top: 2px;
    color: var(--warning);
  }

  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .text > p {
    max-width: 110ch;
    color: var(--ink-soft);
    font-size: var(--text-small);
  }

  .choices {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
    margin-top: var(--space-1);
    font-size: var(--text-small);
  }

  .actions {
    --control-height: 26px;
    flex: none;
    margin-left: var(--space-2);
  }

  .button,
  .applied {
    max-width: 220px;
    font-size: var(--text-small);
  }

  .remedy,
  .applied {
    justify-content: center;
    min-width: 160px;
  }

  .applied {
    gap: var(--space-1);
    height: var(--control-height);
    color: var(--ink-soft);
  }
</style>
