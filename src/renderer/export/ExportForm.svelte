<script lang="ts">
  import { exportFormatDescriptions, exportFormats, type ExportPart } from '../../shared/export.ts';
  import CheckField from '../components/CheckField.svelte';
  import Notice from '../components/Notice.svelte';
  import SelectField from '../components/SelectField.svelte';
  import type { Exporting } from './exporting.svelte.ts';

  const { exporting }: { exporting: Exporting } = $props();
  const { options } = $derived(exporting);

  const FORMATS = exportFormats.map((value) => {
    return { value, label: exportFormatDescriptions[value].label };
  });
  const PARTS: { value: ExportPart; label: string }[] = [
    { value: 'all', label: 'All rows' },
    { value: 'train', label: 'Training rows only' },
    { value: 'test', label: 'Test rows only' },
  ];
</script>

<fieldset disabled={exporting.isBusy}>
  <SelectField
    label="Format"
    help={exportFormatDescriptions[options.format].help}
    value={options.format}
    options={FORMATS}
    onedit={(format) => exporting.choose({ format })}
  />
  {#if exporting.hasTarget}
    <SelectField
      label="Rows"
      help="The split is the one that Train uses, which keeps the test rows back for the last score."
      value={options.rows}
      options={PARTS}
      onedit={(rows) => exporting.choose({ rows })}
    />
    {#if exporting.hasFittedSteps}
      <CheckField
        label="Apply the fitted steps too"
        help="Steps such as filling and scaling learn from the training rows only."
        checked={options.fitted}
        onedit={(fitted) => exporting.choose({ fitted })}
      />
    {/if}
    {#if options.format !== 'libsvm'}
      <CheckField
        label="Add a column that says train or test"
        help="With it, another tool can be scored on the same test rows."
        checked={options.partColumn}
        onedit={(partColumn) => exporting.choose({ partColumn })}
      />
    {/if}
  {:else if options.format === 'libsvm'}
    <Notice tone="warning">LIBSVM begins each row with the target. Choose a target first.</Notice>
  {:else}
    <p class="help">
      Once you have chosen a target, you can also apply the fitted steps, and export the training
      and test rows apart.
    </p>
  {/if}
</fieldset>

<style>
  fieldset {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
</style>
