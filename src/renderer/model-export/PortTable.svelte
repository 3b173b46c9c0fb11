<script lang="ts">
  import type { Port } from '../../shared/model-export/results.ts';
  import { formatCount } from '../../shared/wording.ts';

  const { title, ports }: { title: string; ports: Port[] } = $props();

  const MOST_SHOWN = 200;
</script>

{#if ports.length > 0}
  <div class="field">
    <span>{title} ({formatCount(ports.length)})</span>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="scroller" role="region" aria-label={title} tabindex="0">
      <table>
        <tbody>
          {#each ports.slice(0, MOST_SHOWN) as port (port)}
            <tr>
              <th scope="row">{port.name}</th>
              <td class="type">{port.type}</td>
              <td class="meaning">{port.meaning}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    {#if ports.length > MOST_SHOWN}
      <p class="help">These are the first {MOST_SHOWN}.</p>
    {/if}
  </div>
{/if}

<style>
  .scroller {
    max-height: 140px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  table {
    width: 100%;
    table-layout: fixed;
  }

  th,
  td {
    font-size: var(--text-small);
    white-space: normal;
  }

  th {
    position: static;
    width: 30%;
    background: none;
    color: inherit;
  }

  .type {
    width: 18%;
  }

  td {
    color: var(--ink-soft);
  }

  tr:last-child > * {
    border-bottom: 0;
  }
</style>
