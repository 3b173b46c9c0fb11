<!-- @component A button that saves a table as CSV. It belongs among its panel's actions. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import { fileNameFor } from './file-name.ts';
  import { Saving } from './saving.svelte.ts';
  import SavingOutcome from './SavingOutcome.svelte';
  import { cellsOf, type TableRows } from './table-cells.ts';

  interface Props {
    /** Names the file. */
    name: string;
    /** All of them, not only the page that is shown. */
    rows: () => TableRows;
  }

  const { name, rows }: Props = $props();
  const saving = new Saving();

  function save(): void {
    void saving.save('table.save', fileNameFor(name, 'csv'), () => ({ rows: cellsOf(rows()) }));
  }
</script>

<span class="save">
  <button class="button icon" aria-label="Save as CSV" title="Save as CSV" onclick={save}>
    {#if saving.place === null}<Download size={14} />{:else}<Check size={14} />{/if}
  </button>
  <SavingOutcome {saving} />
</span>

<style>
  .save {
    position: relative;
    display: inline-flex;
    flex: none;
  }
</style>
