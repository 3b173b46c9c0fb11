<script lang="ts">
  import type { Drift } from '../../shared/predict/results.ts';
  import { describeDrift } from '../../shared/predict/wording.ts';
  import ShowMore from '../components/ShowMore.svelte';
  import DriftCard from './DriftCard.svelte';

  const { drift }: { drift: Drift } = $props();

  let shown = $state(24);
</script>

<section aria-label="Drift">
  <div class="row top">
    <div>
      <h2>{describeDrift(drift)}</h2>
      <p class="help">A model is less to be trusted on rows unlike those that it learned from.</p>
    </div>
    <p class="row help keys">
      <span class="key training"></span> Training <span class="key"></span> New rows
    </p>
  </div>
  <ul>
    {#each drift.columns.slice(0, shown) as column (column.name)}<DriftCard {column} />{/each}
  </ul>
  <ShowMore bind:shown total={drift.columns.length} />
</section>

<style>
  section {
    display: grid;
    flex: none;
    gap: var(--space-3);
    padding-bottom: var(--space-4);
  }

  .top {
    justify-content: space-between;
  }

  .keys {
    flex: none;
    gap: 6px;
  }

  .key {
    width: 10px;
    height: 10px;
    margin-left: var(--space-2);
    border-radius: 2px;
    background: var(--accent);
  }

  .training {
    background: var(--series-data);
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(360px, 1fr));
    gap: var(--space-3);
  }
</style>
