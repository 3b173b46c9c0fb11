<!-- @component The largest wrong cells of a confusion matrix that is too large to take in. -->
<script lang="ts">
  import type { Confusion } from '../../shared/results.ts';
  import { formatCount } from '../../shared/wording.ts';

  const MOST_LISTED = 8;

  const { confusion }: { confusion: Confusion } = $props();
  const { labels, counts } = $derived(confusion);
  const mistakes = $derived(
    counts
      .flatMap((row, actual) =>
        row.flatMap((rows, predicted) =>
          rows > 0 && actual !== predicted ? [{ actual, predicted, rows }] : [],
        ),
      )
      .sort((a, b) => b.rows - a.rows)
      .slice(0, MOST_LISTED),
  );
</script>

{#if mistakes.length > 0}
  <div class="flow">
    <h3>Commonest mistakes</h3>
    <table>
      <thead>
        <tr><th>Actual</th><th>Predicted</th><th class="number">Rows</th></tr>
      </thead>
      <tbody>
        {#each mistakes as { actual, predicted, rows }, place (place)}
          <tr>
            <td>{labels[actual]}</td>
            <td>{labels[predicted]}</td>
            <td class="number">{formatCount(rows)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}
