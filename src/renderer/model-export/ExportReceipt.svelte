<!-- @component What was exported, and how to use it. -->
<script lang="ts">
  import type { Saved } from '../../shared/bridge.ts';
  import type { ModelExport } from '../../shared/model-export/results.ts';
  import {
    CALLER_STEPS_ADVICE,
    exampleOfUse,
    inputsTitle,
  } from '../../shared/model-export/wording.ts';
  import { formatBytes } from '../../shared/wording.ts';
  import { fileName } from '../components/format.ts';
  import Notice from '../components/Notice.svelte';
  import PortTable from './PortTable.svelte';

  const { saved }: { saved: Saved<ModelExport> } = $props();
  const { format, bytes, inputs, outputs, callerSteps, warnings } = $derived(saved.answer);
</script>

<p role="status">Saved as <strong>{saved.place}</strong> ({formatBytes(bytes)}).</p>
{#each warnings as warning, place (place)}
  <Notice tone="warning">{warning}</Notice>
{/each}
{#if callerSteps.length > 0}
  <Notice tone="warning">
    {CALLER_STEPS_ADVICE}
    <ul>
      {#each callerSteps as step (step)}
        <li><strong>{step.name}</strong>: {step.summary}</li>
      {/each}
    </ul>
  </Notice>
{/if}
<pre>{exampleOfUse(saved.answer, fileName(saved.place)).join('\n')}</pre>
<PortTable title={inputsTitle(format)} ports={inputs} />
<PortTable title="Outputs" ports={outputs} />

<style>
  pre {
    flex: none;
    margin: 0;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
    font-family: ui-monospace, 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
    font-size: var(--text-small);
    white-space: pre-wrap;
    user-select: text;
  }

  ul {
    margin: var(--space-1) 0 0;
    padding-left: var(--space-4);
    list-style: disc;
  }
</style>
