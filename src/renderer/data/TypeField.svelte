<!-- @component Changes a column's type, in two steps because it rewrites the table. -->
<script lang="ts">
  import { columnTypes, type ColumnType, type SourceState } from '../../shared/table.ts';
  import { typeLabels } from '../components/column-types.ts';
  import SelectField from '../components/SelectField.svelte';

  interface Props {
    type: ColumnType;
    source: SourceState | undefined;
    isBusy: boolean;
    onchange: (type: ColumnType) => void;
  }

  const { type, source, isBusy, onchange }: Props = $props();

  let chosen = $derived(type);
</script>

<div class="type">
  <SelectField
    label="Type"
    value={chosen}
    options={columnTypes.map((value) => ({ value, label: typeLabels[value] }))}
    onedit={(value) => (chosen = value)}
  />
  {#if chosen !== type}
    <button class="button primary" disabled={isBusy || !source} onclick={() => onchange(chosen)}>
      Change
    </button>
    <p class="help" role="status">
      {#if source === 'unchanged'}
        The table is read again from its source.
        {#if chosen !== 'text'}Cells that do not fit become missing, and are listed here.{/if}
      {:else if source}
        The source has changed or is gone, so the stored values are converted.
        {#if chosen !== 'text'}Cells that do not fit become missing for good.{/if}
      {/if}
    </p>
  {/if}
</div>

<style>
  .type {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: end;
    gap: var(--space-1) var(--space-2);
  }

  button {
    grid-column: 2;
  }

  p {
    grid-column: 1 / 3;
  }
</style>
