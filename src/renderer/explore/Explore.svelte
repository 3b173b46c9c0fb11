<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { onDestroy, untrack } from 'svelte';
  import { counted } from '../../shared/wording.ts';
  import type { Draft } from '../state/draft.svelte.ts';
  import Choice from '../components/Choice.svelte';
  import { targetsOf } from './choices.ts';
  import ClassesView from './ClassesView.svelte';
  import ColumnChoice from './ColumnChoice.svelte';
  import { Exploring } from './exploring.svelte.ts';
  import HeatMapView from './HeatMapView.svelte';
  import MapView from './MapView.svelte';
  import MissingView from './MissingView.svelte';
  import PairView from './PairView.svelte';
  import RankingView from './RankingView.svelte';
  import TargetView from './TargetView.svelte';

  const VIEWS = [
    { name: 'target', label: 'Target', View: TargetView },
    { name: 'ranking', label: 'Features', View: RankingView },
    { name: 'heatmap', label: 'Heat map', View: HeatMapView },
    { name: 'pair', label: 'Two columns', View: PairView },
    { name: 'missing', label: 'Missing', View: MissingView },
    { name: 'map', label: 'Map', View: MapView },
  ];

  const { draft }: { draft: Draft } = $props();
  const exploring = $derived(Exploring.of(draft));
  const { key, table } = $derived(exploring);

  $effect(() => {
    void key;
    untrack(() => void exploring.load());
  });
  onDestroy(() => void exploring.stop());
</script>

<Tabs.Root class="explore" bind:value={() => exploring.view, (view) => (exploring.view = view)}>
  <div class="row bar">
    <Tabs.List class="segments" aria-label="Views">
      {#each VIEWS as { name, label } (name)}
        <Tabs.Trigger value={name}>{label}</Tabs.Trigger>
      {/each}
    </Tabs.List>
    <div class="row source">
      <ColumnChoice
        label="Target"
        columns={targetsOf(table?.columns ?? [])}
        value={exploring.choices.target}
        onedit={(target) => exploring.choose({ target })}
      />
      {#if exploring.hasRecipe}
        <Choice
          label="Table"
          value={exploring.stage}
          options={[
            { value: 'prepared', label: 'Prepared' },
            { value: 'raw', label: 'Raw' },
          ]}
          onedit={(stage) => (exploring.wantedStage = stage)}
        />
      {/if}
      {#if table}<span class="help figures">{counted(table.rows, 'row')}</span>{/if}
    </div>
  </div>
  {#each VIEWS as { name, View } (name)}
    <Tabs.Content value={name} class="explore-view">
      {#if exploring.view === name}
        {#if name === 'target' && exploring.classes}
          <ClassesView {exploring} target={exploring.classes} />
        {:else}
          <View {exploring} />
        {/if}
      {/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  :global(.explore),
  :global(.explore-view:not([hidden])) {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    gap: var(--space-3);
    min-width: 0;
    border-radius: var(--radius-large);
  }

  .bar {
    --control-height: 30px;
    flex-wrap: wrap;
    justify-content: space-between;
  }

  .source {
    gap: var(--space-3);
    white-space: nowrap;
  }
</style>
