<!-- @component Stands for the rows of a table in a copy that was shared without them. -->
<script lang="ts">
  import type { Dataset } from '../../shared/table.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Notice from '../components/Notice.svelte';

  interface Props {
    dataset: Dataset;
    isDisabled: boolean;
    onattach: (kind: 'data' | 'folder') => void;
  }

  const { dataset, isDisabled, onattach }: Props = $props();
</script>

<Notice tone="plain">
  <strong>This project was shared without its rows.</strong>
  Its models still predict. To prepare the table or train again, attach a file with these columns.
  {#snippet actions()}
    <button class="button" disabled={isDisabled} onclick={() => onattach('folder')}>
      Attach a folder…
    </button>
    <button class="button primary" disabled={isDisabled} onclick={() => onattach('data')}>
      Attach a file…
    </button>
  {/snippet}
</Notice>
<table aria-label="Columns of {dataset.name}">
  <thead>
    <tr><th>Column</th><th>Type</th><th class="count">Missing values</th></tr>
  </thead>
  <tbody>
    {#each dataset.columns as { name, type, missing } (name)}
      <tr>
        <td class="clipped name" title={name}>{name}</td>
        <td>{type}</td>
        <td class="count figures">{formatCount(missing)}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    max-width: 640px;
  }

  .name {
    max-width: 360px;
  }

  .count {
    text-align: right;
  }
</style>
