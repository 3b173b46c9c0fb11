<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Experiment } from '../../shared/experiment.ts';
  import type { Finding, Remedy } from '../../shared/leaks/finding.ts';
  import { masksOf } from '../../shared/leaks/remedy.ts';
  import type { Core } from '../state/core.svelte.ts';
  import FindingRow from './FindingRow.svelte';

  interface Props {
    core: Core;
    /** What the findings are about. */
    experiment: Experiment;
    findings: Finding[];
    isStale?: boolean;
    isApplied?: (remedy: Remedy | null) => boolean;
    onapply: (remedy: Remedy) => void;
    footer?: Snippet;
  }

  const {
    core,
    experiment,
    findings,
    isStale = false,
    isApplied,
    onapply,
    footer,
  }: Props = $props();
  let section = $state<HTMLElement>();

  /** The button goes, and the keyboard's place must not go with it. */
  function apply(remedy: Remedy): void {
    section?.focus({ preventScroll: true });
    onapply(remedy);
  }
</script>

<section aria-label="Leak check" aria-busy={isStale} tabindex="-1" bind:this={section}>
  <ul>
    {#each findings as finding, index (index + finding.title)}
      <FindingRow
        {core}
        {experiment}
        {finding}
        without={masksOf(finding, findings)}
        {isStale}
        isApplied={isApplied?.(finding.remedy) ?? false}
        onapply={apply}
      />
    {/each}
  </ul>
  {#if footer}<footer class="row">{@render footer()}</footer>{/if}
</section>

<style>
  section {
    --edge: 1px solid color-mix(in srgb, var(--warning) 22%, transparent);
    flex: none;
    border: var(--edge);
    border-radius: var(--radius);
    outline: none;
    background: var(--warning-wash);
  }

  ul > :global(li + li),
  footer {
    border-top: var(--edge);
  }

  footer {
    --control-height: 26px;
    justify-content: space-between;
    padding: var(--space-2) var(--space-3);
    color: var(--ink-soft);
    font-size: var(--text-small);
  }
</style>
