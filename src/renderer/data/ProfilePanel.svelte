<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { changeLabels } from '../../shared/receipt.ts';
  import type { ColumnSummary, Dataset } from '../../shared/table.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { citeExamples } from './change-groups.ts';
  import { approximately, overviewOf, quantilesOf, type Figure } from './profile-figures.ts';
  import ProfileHistogram from './ProfileHistogram.svelte';
  import type { Profiling } from './profiling.svelte.ts';
  import TypeField from './TypeField.svelte';

  interface Props {
    dataset: Dataset;
    column: ColumnSummary;
    profiling: Profiling;
    isBusy: boolean;
  }

  const { dataset, column, profiling, isBusy }: Props = $props();
  const { type, histogram, min, max } = $derived(column);
  const profile = $derived(profiling.details?.profile);
  const quantiles = $derived(quantilesOf(column, profile));
  const changes = $derived(dataset.receipt.changes.filter((one) => one.column === column.name));

  let heading: HTMLElement;
  let opener: Element | null = null;

  $effect(() => {
    void profiling.key;
    untrack(() => profiling.load());
    if (document.querySelector('dialog[open]')) return;
    if (document.activeElement?.closest('[role="columnheader"]')) opener = document.activeElement;
    else if (document.activeElement !== document.body) return;
    heading.focus();
  });

  function close(): void {
    if (opener instanceof HTMLElement) opener.focus();
    profiling.close();
  }
</script>

{#snippet list(figures: Figure[])}
  <dl class="figures">
    {#each figures as [label, value] (label)}
      <div class="row pair">
        <dt>{label}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
  </dl>
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (Escape closes it from anywhere within) -->
<section
  class="panel"
  aria-label="Profile of {column.name}"
  aria-busy={!profile && !profiling.failure}
  onkeydown={(event) => event.key === 'Escape' && close()}
>
  <div class="row pair head">
    <h2 class="clipped" title={column.name} tabindex="-1" bind:this={heading}>{column.name}</h2>
    <button class="button icon" aria-label="Close the profile" onclick={close}>
      <X size={15} />
    </button>
  </div>
  <div class="column body">
    <FailureNotice failure={profiling.failure} />
    {#key profiling.key}
      <TypeField
        {type}
        source={profiling.details?.source}
        isBusy={isBusy || profiling.isRetyping}
        onchange={(chosen) => profiling.retype(chosen)}
      />
    {/key}
    {#each changes.filter(({ kind }) => kind === 'unreadable') as change, index (index)}
      <p class="misfits" role="status">
        {counted(change.count, 'cell')} did not fit and became missing:
        {citeExamples(change, dataset.files.length > 1)}
      </p>
    {/each}
    {#if histogram && min !== undefined && max !== undefined && type !== 'boolean'}
      <ProfileHistogram {type} {histogram} {min} {max} />
    {/if}
    {@render list(overviewOf(column, dataset.rows, profile))}
    {#if quantiles.length > 0}
      <div>
        <h3>Quantiles</h3>
        <p class="help">This share of the values lies below each.</p>
        {@render list(quantiles)}
      </div>
    {/if}
    {#if profile && profile.distinct > 0}
      <div>
        <h3>Commonest values</h3>
        <ul class="figures" aria-label="Commonest values">
          {#each profile.commonest as { value, count }, index (index)}
            <li class="row pair" style:--share="{(100 * count) / profile.commonest[0].count}%">
              <span class="clipped" title={String(value)}>{value}</span>
              <span class="count">{approximately(profile, formatCount(count))}</span>
            </li>
          {:else}
            <li class="help">No value {profile.sampledRows ? 'stands out' : 'occurs twice'}.</li>
          {/each}
        </ul>
      </div>
    {/if}
    {#if profile?.sampledRows}
      <p class="help">
        ≈ marks an estimate. Distinct values are good to about 2%; the rest come from an even sample
        of {counted(profile.sampledRows, 'row')}.
      </p>
    {/if}
    {#each changes.filter(({ kind }) => kind !== 'unreadable') as change, index (index)}
      <p class="help">
        {changeLabels[change.kind]} ({counted(change.count, 'cell')}):
        {citeExamples(change, dataset.files.length > 1)}
      </p>
    {/each}
  </div>
</section>

<style>
  .panel {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 300px;
    border-left: 1px solid var(--line);
  }

  .pair {
    justify-content: space-between;
  }

  .head {
    padding: var(--space-2) var(--space-2) 0 var(--space-4);
  }

  h2 {
    outline: none;
    font-size: var(--text-large);
  }

  .body {
    padding: var(--space-2) var(--space-4) var(--space-4);
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  h3 + ul,
  p + dl {
    margin-top: var(--space-1);
  }

  dl div {
    padding: 2px 0;
  }

  dt,
  .count {
    flex: none;
    color: var(--ink-soft);
  }

  li {
    margin-top: 2px;
  }

  li.pair {
    padding: 1px 6px;
    border-radius: 3px;
    background: linear-gradient(
      to right,
      color-mix(in srgb, var(--accent) 16%, transparent) var(--share),
      transparent var(--share)
    );
  }

  .misfits {
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--warning-wash);
    color: var(--warning);
    font-size: var(--text-small);
  }
</style>
