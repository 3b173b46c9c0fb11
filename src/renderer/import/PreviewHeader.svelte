<!-- @component A column's name in the preview, with how it is read and the means to change that. -->
<script lang="ts">
  import { dateOrders, decimalMarks, type ColumnOptions } from '../../shared/import-options.ts';
  import { columnTypes, type ColumnType } from '../../shared/table.ts';
  import { typeLabels } from '../components/column-types.ts';
  import {
    dateOrderLabels,
    decimalLabels,
    describeSpelling,
    otherSpelling,
    type Spelling,
  } from './option-wording.ts';
  import OptionSelect from './OptionSelect.svelte';

  interface Props {
    name: string;
    type: ColumnType;
    own: ColumnOptions | undefined;
    spelling: Spelling | undefined;
    onedit: (change: Omit<ColumnOptions, 'name'>) => void;
  }

  const { name, type, own, spelling, onedit }: Props = $props();
</script>

<div class="header">
  <strong class="clipped" title={name}>{name}</strong>
  <OptionSelect
    compact
    label="Type of {name}"
    value={own?.type}
    detected={typeLabels[type]}
    choices={columnTypes.map((one) => [one, typeLabels[one]] as const)}
    onedit={(chosen) => onedit({ type: chosen })}
  />
  {#if type === 'number' || own?.decimal}
    <OptionSelect
      compact
      label="Decimal mark of {name}"
      value={own?.decimal}
      detected={spelling?.decimal ? (spelling.decimal === ',' ? 'Comma' : 'Point') : 'Decimals'}
      choices={decimalMarks.map((mark) => [mark, decimalLabels[mark]] as const)}
      onedit={(decimal) => onedit({ decimal })}
    />
  {/if}
  {#if type === 'date' || own?.dateOrder}
    <OptionSelect
      compact
      label="Date order of {name}"
      value={own?.dateOrder}
      detected={spelling?.dateOrder ? dateOrderLabels[spelling.dateOrder] : 'Order'}
      choices={dateOrders.map((order) => [order, dateOrderLabels[order]] as const)}
      onedit={(dateOrder) => onedit({ dateOrder })}
    />
  {/if}
  {#if spelling?.isAssumed}
    {@const other = otherSpelling(spelling)}
    <p class="assumed">
      Assumed {describeSpelling(spelling)}
      <button aria-label="Use {describeSpelling(other)} in {name}" onclick={() => onedit(other)}>
        Use {describeSpelling(other)}
      </button>
    </p>
  {/if}
</div>

<style>
  .header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }

  strong {
    color: var(--ink);
    font-size: var(--text-body);
  }

  .assumed {
    display: grid;
    padding: var(--space-1) 6px;
    border-radius: var(--radius);
    background: var(--warning-wash);
    color: var(--warning);
    font-size: var(--text-tiny);
  }

  button {
    color: var(--accent-ink);
    font-weight: var(--medium);
    text-decoration: underline;
  }
</style>
