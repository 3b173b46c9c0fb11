<!-- @component What one of the chosen models relies on, and why it predicts what it does. -->
<script lang="ts">
  import { Tabs } from 'bits-ui';
  import type { MetricName } from '../../shared/metrics.ts';
  import type { Entry } from '../compare/entries.ts';
  import Choice from '../components/Choice.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import CoefficientsView from './CoefficientsView.svelte';
  import DependenceView from './DependenceView.svelte';
  import { Explaining } from './explaining.svelte.ts';
  import ImportanceView from './ImportanceView.svelte';
  import OutlinedView from './OutlinedView.svelte';
  import RowView from './RowView.svelte';
  import TreeView from './TreeView.svelte';

  interface Props {
    project: Project;
    /** The chosen ones, from one to four. One is explained at a time. */
    entries: Entry[];
    metric: MetricName;
  }

  const VIEWS = [
    { name: 'importance', label: 'Importance', View: ImportanceView },
    { name: 'dependence', label: 'Dependence', View: DependenceView },
    { name: 'coefficients', label: 'Coefficients', View: CoefficientsView },
    { name: 'tree', label: 'Tree', View: TreeView },
    { name: 'row', label: 'One row', View: RowView },
  ];

  const { project, entries, metric }: Props = $props();
  const explaining = $derived(Explaining.of(project));
  const entry = $derived(entries.find(({ model }) => model.id === explaining.model) ?? entries[0]);
</script>

<Tabs.Root class="why" bind:value={() => explaining.view, (view) => (explaining.view = view)}>
  <div class="row bar">
    <Tabs.List class="segments" aria-label="Explanations">
      {#each VIEWS as { name, label } (name)}
        <Tabs.Trigger value={name}>{label}</Tabs.Trigger>
      {/each}
    </Tabs.List>
    {#if entries.length > 1}
      <Choice
        label="Explain"
        value={String(entry.model.id)}
        options={entries.map(({ model }) => ({ value: String(model.id), label: model.name }))}
        onedit={(id) => (explaining.model = Number(id))}
      />
    {/if}
  </div>
  {#each VIEWS as { name, View } (name)}
    <Tabs.Content value={name} class="why">
      {#if explaining.view === name}
        {#key entry.model.id}
          <OutlinedView {View} {explaining} {entry} {metric} />
        {/key}
      {/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  :global(.why:not([hidden])) {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: var(--space-3);
    min-width: 0;
    border-radius: var(--radius-large);
  }

  .bar {
    flex-wrap: wrap;
    justify-content: space-between;
  }
</style>
