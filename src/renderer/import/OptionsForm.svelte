<script lang="ts">
  import {
    dateOrders,
    decimalMarks,
    formatLabels,
    importOptionsSchema,
    textFormats,
    type ImportOptions,
  } from '../../shared/import-options.ts';
  import { withOptions } from '../../shared/option-edits.ts';
  import type { Preview } from '../../shared/receipt.ts';
  import CheckField from '../components/CheckField.svelte';
  import TextField from '../components/TextField.svelte';
  import * as wording from './option-wording.ts';
  import OptionSelect from './OptionSelect.svelte';

  interface Props {
    options: ImportOptions;
    preview: Preview | null;
    onedit: (options: ImportOptions) => void;
  }

  const { options, preview, onedit }: Props = $props();

  const files = $derived(preview?.receipt.files ?? []);
  const found = $derived(files.at(0));
  /** Until something has been read, the file is taken for delimited text. */
  const format = $derived(options.format ?? found?.format ?? 'delimited');
  const isText = $derived(textFormats.some((text) => text === format));
  const sheets = $derived([...new Set(files.flatMap((file) => file.sheets ?? []))]);

  let wantsOtherSeparator = $state(false);
  let separatorProblem = $state<string | null>(null);
  let skipProblem = $state<string | null>(null);
  const hasOtherSeparator = $derived(
    wantsOtherSeparator || !wording.separatorLabels.has(options.separator ?? ','),
  );

  function set(change: ImportOptions): void {
    onedit(withOptions(options, change));
  }

  function chooseSeparator(separator: string | undefined): void {
    wantsOtherSeparator = separator === 'other';
    if (!wantsOtherSeparator) set({ separator });
  }

  function typeSeparator(separator: string): void {
    const isValid = importOptionsSchema.safeParse({ separator }).success;
    separatorProblem = isValid ? null : 'Use one ASCII character other than a quote.';
    wantsOtherSeparator = true;
    if (isValid) set({ separator });
  }

  function typeSkipLines(text: string): void {
    const isValid = /^\d{0,9}$/.test(text.trim());
    skipProblem = isValid ? null : 'Use a whole number, or leave it empty.';
    if (isValid) set({ skipLines: text.trim() === '' ? undefined : Number(text) });
  }

  function typeMissing(text: string): void {
    const marks = text.split(',').map((mark) => mark.trim());
    set({ missing: text === '' ? undefined : marks.filter((mark) => mark !== '') });
  }
</script>

<fieldset>
  <legend>Layout</legend>
  {#if sheets.length > 0}
    <div class="wide">
      <OptionSelect
        label="Sheet"
        value={options.sheet}
        detected={found?.sheet}
        choices={sheets.map((sheet) => [sheet, sheet] as const)}
        onedit={(sheet) => set({ sheet })}
      />
    </div>
  {/if}
  {#if isText}
    <OptionSelect
      label="Format"
      value={options.format}
      detected={found && formatLabels[found.format].split(' ')[0]}
      choices={textFormats.map((text) => [text, formatLabels[text]] as const)}
      onedit={(chosen) => set({ format: chosen })}
    />
    <OptionSelect
      label="Encoding"
      value={options.encoding}
      detected={found?.encoding?.toUpperCase()}
      choices={wording.commonEncodings.map((name) => [name, name.toUpperCase()] as const)}
      onedit={(encoding) => set({ encoding })}
    />
  {/if}
  {#if format === 'delimited'}
    <OptionSelect
      label="Separator"
      value={hasOtherSeparator ? 'other' : options.separator}
      detected={found && wording.separatorLabel(found.separator ?? '')}
      choices={[...wording.separatorLabels, ['other', 'Another…']]}
      onedit={chooseSeparator}
    />
    <OptionSelect
      label="Quotes"
      value={options.quote}
      detected={found?.quote && wording.quoteLabels[found.quote]}
      choices={(['"', "'", 'none'] as const).map((one) => [one, wording.quoteLabels[one]] as const)}
      onedit={(quote) => set({ quote })}
    />
    {#if hasOtherSeparator}
      <div class="wide">
        <TextField
          label="Separating character"
          help=""
          value={options.separator ?? ''}
          problem={separatorProblem}
          onedit={typeSeparator}
        />
      </div>
    {/if}
  {/if}
  {#if format === 'delimited' || format === 'xlsx'}
    <TextField
      label={format === 'xlsx' ? 'Rows to skip' : 'Lines to skip'}
      help=""
      value={String(options.skipLines ?? '')}
      placeholder="{found?.skipLines ?? 0} (auto)"
      problem={skipProblem}
      onedit={typeSkipLines}
    />
    <OptionSelect
      label="First row"
      value={options.header}
      detected={found && (found.header ? 'Names' : 'Data')}
      choices={[
        [true, 'Column names'],
        [false, 'Data'],
      ]}
      onedit={(header) => set({ header })}
    />
  {:else if !isText}
    <p class="help wide">{formatLabels[format]} states its own columns and types.</p>
  {/if}
</fieldset>

<fieldset>
  <legend>Values</legend>
  <OptionSelect
    label="Decimal mark"
    value={options.decimal}
    choices={decimalMarks.map((mark) => [mark, wording.decimalLabels[mark]] as const)}
    onedit={(decimal) => set({ decimal })}
  />
  <OptionSelect
    label="Date order"
    value={options.dateOrder}
    choices={dateOrders.map((order) => [order, wording.dateOrderLabels[order]] as const)}
    onedit={(dateOrder) => set({ dateOrder })}
  />
  <div class="wide">
    <TextField
      label="Missing marks"
      help="Cells that mean no value, with commas between. They replace the usual ones."
      value={options.missing?.join(', ') ?? ''}
      placeholder={options.missing ? 'Only empty cells' : 'NA, N/A, null, ?… (auto)'}
      onedit={typeMissing}
    />
  </div>
</fieldset>

{#if files.length > 1 || options.sourceColumn !== undefined}
  <fieldset>
    <legend>Several files</legend>
    <div class="wide">
      <CheckField
        label="Add a column for the file's name"
        help="Columns are matched by name."
        checked={options.sourceColumn !== undefined}
        onedit={(adds) => set({ sourceColumn: adds ? 'source_file' : undefined })}
      />
    </div>
    {#if options.sourceColumn !== undefined}
      <div class="wide">
        <TextField
          label="Name of that column"
          help=""
          value={options.sourceColumn}
          onedit={(name) => set({ sourceColumn: name.trim() || 'source_file' })}
        />
      </div>
    {/if}
  </fieldset>
{/if}

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3) var(--space-2);
  }

  legend {
    margin-bottom: var(--space-2);
    padding: 0;
    font-weight: var(--strong);
  }

  .wide {
    grid-column: 1 / -1;
  }
</style>
