<!-- @component A small editable table. Records too wide for a line are drawn as cards. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import type { FieldValue, RecordsParameter } from '../../../shared/parameters.ts';
  import ValueField from './ValueField.svelte';
  import {
    columnsFor,
    isInForce,
    valueOf,
    withValue,
    type Choices,
    type Edit,
    type Values,
  } from './values.ts';

  interface Props {
    parameter: RecordsParameter;
    records: Record<string, FieldValue>[];
    /** Those of the whole step. */
    values: Values;
    choices: Choices;
    onedit: Edit;
  }

  const { parameter, records, values, choices, onedit }: Props = $props();
  const id = $props.id();

  const { label, help, fields } = $derived(parameter);
  const entries = $derived(Object.entries(fields));
  const isTable = $derived(
    entries.length <= 4 &&
      entries.every(
        ([, field]) =>
          !field.only &&
          !['formula', 'boolean'].includes(field.kind) &&
          !(field.kind === 'texts' && field.choices),
      ),
  );
  const widths = $derived(
    entries.map(([, { kind }]) => `minmax(0, ${/integer|number/i.test(kind) ? 2 : 3}fr)`).join(' '),
  );
  let list = $state<HTMLElement>();
  let adder = $state<HTMLElement>();

  async function add(): Promise<void> {
    // A choice, such as a type, is more often the last row's than the default.
    const carried = Object.entries(records.at(-1) ?? {}).filter(
      ([name]) => fields[name]?.kind === 'choice',
    );
    onedit([...records, Object.fromEntries(carried)]);
    await tick();
    list?.lastElementChild?.querySelector<HTMLElement>('input, select, textarea, button')?.focus();
  }

  function remove(place: number): void {
    if (place === records.length - 1) adder?.focus();
    onedit(records.toSpliced(place, 1));
  }
</script>

<div class="field" role="group" aria-labelledby={id}>
  <span {id}>{label}</span>
  <div class={['records', isTable ? 'table' : 'cards']} style:--widths={widths} bind:this={list}>
    {#if isTable && records.length > 0}
      <div class="record help" aria-hidden="true">
        <div class="fields">
          {#each entries as [name, field] (name)}
            <span class="clipped" title={field.help}>{field.label}</span>
          {/each}
        </div>
      </div>
    {/if}
    {#each records as record, place (place)}
      <div class="record" role="group" aria-label="Row {place + 1}">
        <div class="fields">
          {#each entries.filter( ([name]) => isInForce(fields, record, name) ) as [name, field] (name)}
            <ValueField
              parameter={field}
              value={valueOf(fields, record, name)}
              columns={columnsFor(field, values, choices)}
              tableNames={choices.tableNames}
              onedit={(value, typing) =>
                onedit(records.with(place, withValue(fields, record, name, value)), typing)}
            />
          {/each}
        </div>
        <button
          class="button icon"
          aria-label="Remove row {place + 1}"
          onclick={() => remove(place)}
        >
          <X size={13} />
        </button>
      </div>
    {/each}
  </div>
  <button class="button quiet add" bind:this={adder} onclick={add}>
    <Plus size={13} /> Add a row
  </button>
  <p class="help">{help}</p>
  {#if isTable && records.length > 0}
    {#each entries as [name, field] (name)}
      <p class="help"><span class="term">{field.label}:</span> {field.help}</p>
    {/each}
  {/if}
</div>

<style>
  .records,
  .record,
  .fields {
    display: grid;
    gap: var(--space-1);
  }

  .record {
    grid-template-columns: minmax(0, 1fr) 22px;
    gap: 2px;
  }

  .table {
    --control-height: 26px;
    font-size: var(--text-small);
  }

  .table .fields {
    grid-template-columns: var(--widths);
  }

  /* The heading and the key below say these once, for the eye. */
  .table :global(.field > :is(:first-child, p.help)) {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  .table :global(:is(.picker, select)) {
    padding: 0 18px 0 6px;
    background-position:
      right 10px center,
      right 6px center;
  }

  .table .record {
    position: relative;
  }

  .cards .record {
    padding: var(--space-2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .cards .fields {
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  .add {
    justify-self: start;
    margin-left: calc(-1 * var(--space-2));
  }

  .term {
    color: var(--ink-soft);
  }
</style>
