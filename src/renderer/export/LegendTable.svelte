<script lang="ts">
  import type { LegendEntry } from '../../shared/export.ts';
  import { formatCount } from '../../shared/wording.ts';

  const { legend }: { legend: LegendEntry[] } = $props();

  const MOST_SHOWN = 200;
  const MEANINGS = { value: 'its value', missing: '1 if missing' };
</script>

<div class="field">
  <span>Legend</span>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="scroller" role="region" aria-label="Legend" tabindex="0">
    <table>
      <thead>
        <tr><th>Index</th><th>Column</th><th>Holds</th></tr>
      </thead>
      <tbody>
        {#each legend.slice(0, MOST_SHOWN) as entry (entry)}
          <tr>
            <td class="figures">{entry.role === 'label' ? 'Label' : entry.number}</td>
            <td>{entry.column}</td>
            <td>
              {#if entry.meaning === 'category'}
                {entry.role === 'label' ? entry.number : 1} if “{entry.category}”
              {:else}
                {MEANINGS[entry.meaning]}
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <p class="help">
    The file has only numbers, so keep this with it.
    {#if legend.length > MOST_SHOWN}Save it to see all {formatCount(legend.length)} lines.{/if}
  </p>
</div>

<style>
  .scroller {
    max-height: 220px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>
