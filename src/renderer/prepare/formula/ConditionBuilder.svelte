<!-- @component Rows of column, comparison and value, which write a condition's formula. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import type { ColumnShape } from '../../../shared/table.ts';
  import { typeLabels } from '../../components/column-types.ts';
  import SearchMenu from '../../components/SearchMenu.svelte';
  import { ConditionBuilding } from './builder.svelte.ts';
  import { tests, testsFor, typeOf, valueExamples, writeCondition } from './conditions.ts';

  interface Props {
    value: string;
    columns: readonly ColumnShape[];
    onedit: (text: string) => void;
  }

  const { value, columns, onedit }: Props = $props();
  const id = $props.id();

  const building = new ConditionBuilding(() => ({ value, columns, onedit }));
  const options = $derived(
    columns.map(({ name, type }) => ({ value: name, label: name, tag: typeLabels[type] })),
  );

  async function focusLast(): Promise<void> {
    await tick();
    document
      .getElementById(`${id}-${building.conditions!.rows.length - 1}`)
      ?.querySelector('button')
      ?.focus();
  }

  function add(): void {
    building.add();
    void focusLast();
  }

  function remove(place: number): void {
    building.remove(place);
    void focusLast();
  }
</script>

{#if building.conditions}
  {@const { rows, joiner } = building.conditions}
  <div class="builder">
    {#each rows as row, place (place)}
      {@const type = typeOf(row.column, columns)}
      {@const { takes } = tests[row.test]}
      {@const isWrong = row.value.trim() !== '' && writeCondition(row, columns) === null}
      <div id="{id}-{place}" class="condition" role="group" aria-label="Comparison {place + 1}">
        <SearchMenu
          label="Column"
          placeholder="Find a column"
          {options}
          trigger={{ class: 'picker', 'aria-label': `Column ${row.column || 'not chosen'}` }}
          onchoose={(column) => building.chooseColumn(place, column)}
        >
          <span class={['clipped', { empty: !type }]} title={row.column}>
            {row.column || 'Choose a column…'}
          </span>
        </SearchMenu>
        {#if type}
          <select
            class={{ alone: takes === 'nothing' }}
            aria-label="Comparison"
            bind:value={() => row.test, (test) => building.edit(place, { test })}
          >
            {#each testsFor(type) as test (test.value)}
              <option value={test.value}>{test.label}</option>
            {/each}
          </select>
          {#if takes !== 'nothing'}
            <input
              type="text"
              autocomplete="off"
              spellcheck="false"
              aria-label="Value"
              aria-invalid={isWrong}
              aria-describedby={isWrong ? `${id}-${place}-problem` : undefined}
              placeholder={takes === 'list' ? 'Commas between' : valueExamples[type]}
              bind:value={() => row.value, (typed) => building.edit(place, { value: typed })}
            />
          {/if}
          {#if isWrong}
            <p id="{id}-{place}-problem" class="problem">
              Not used until it is a {type} such as {valueExamples[type]}.
            </p>
          {/if}
        {/if}
        <button
          class="button icon"
          aria-label="Remove comparison {place + 1}"
          disabled={rows.length === 1 && !type}
          onclick={() => remove(place)}
        >
          <X size={14} />
        </button>
      </div>
    {/each}
    <div class="row">
      <button class="button quiet" onclick={add}><Plus size={13} /> Add a comparison</button>
      {#if rows.length > 1}
        <select
          aria-label="How many must be true"
          bind:value={() => joiner, (chosen) => building.join(chosen)}
        >
          <option value="and">All true</option>
          <option value="or">Any true</option>
        </select>
      {/if}
    </div>
  </div>
{:else}
  <p class="help">To build comparisons by pointing, clear the formula.</p>
{/if}

<style>
  .builder {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }

  .condition {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-1);
    padding: 6px 2px 6px 6px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .condition > :global(.picker),
  .alone,
  .problem {
    grid-column: 1 / 3;
  }

  .condition select {
    grid-column-start: 1;
  }

  .icon {
    grid-area: 1 / 3;
  }

  .empty {
    color: var(--ink-faint);
  }

  .row {
    justify-content: space-between;
  }

  .row select {
    height: 26px;
    font-size: var(--text-small);
  }
</style>
