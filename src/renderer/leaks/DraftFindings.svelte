<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import type { Experiment } from '../../shared/experiment.ts';
  import type { Remedy } from '../../shared/leaks/finding.ts';
  import { editFor, nameRemedy } from '../../shared/leaks/remedy.ts';
  import { counted } from '../../shared/wording.ts';
  import type { Project } from '../state/project.svelte.ts';
  import { Checking } from './checking.svelte.ts';
  import FindingList from './FindingList.svelte';

  interface Props {
    project: Project;
  }

  const { project }: Props = $props();
  /** Ticking several inputs in a row asks for one check. */
  const PAUSE_MILLISECONDS = 250;

  const { draft, core } = $derived(project);
  const checking = $derived(new Checking(draft));
  const { check, isStale } = $derived(checking);
  /** It can be undone until the draft is edited again. */
  let last = $state.raw<{ remedy: Remedy; before: Partial<Experiment>; key: string } | null>(null);

  $effect(() => {
    void checking.key;
    const timer = setTimeout(() => void checking.load(), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  });

  function apply(remedy: Remedy): void {
    const { ignore, recipe, split } = draft.sound;
    draft.update(editFor(draft.sound, remedy));
    last = { remedy, before: { ignore, recipe, split }, key: checking.key };
  }
</script>

{#if check && check.findings.length > 0}
  <FindingList
    {core}
    experiment={draft.sound}
    findings={check.findings}
    {isStale}
    onapply={apply}
  />
{/if}
{#if draft.sound.target !== '' && (check || isStale)}
  <p class="row help">
    <ShieldCheck size={14} />
    <span class="clipped">
      {#if !check}
        Checking for leaks…
      {:else}
        {@const rows = `${check.isSample ? 'a sample of ' : ''}${counted(check.rows, 'row')}`}
        {check.findings.length > 0 ? `Checked ${rows} for leaks.` : `No sign of a leak in ${rows}.`}
        {#if check.isSample}A run looks for duplicates and groups in all of them.{/if}
      {/if}
      {#if last?.key === checking.key}Applied: {nameRemedy(last.remedy)}.{/if}
    </span>
    {#if last?.key === checking.key}
      {@const { before } = last}
      <button class="button quiet" onclick={() => draft.update(before)}>Undo</button>
    {/if}
  </p>
{/if}

<style>
  p {
    --control-height: 22px;
    flex: none;
    gap: 6px;
    height: var(--control-height);
    margin: calc(-1 * var(--space-2)) 0;
  }

  button {
    font-size: inherit;
  }
</style>
