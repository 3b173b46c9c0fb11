<script lang="ts">
  import type { ColumnShape } from '../../../shared/table.ts';
  import { typeLabels } from '../../components/column-types.ts';
  import SearchMenu from '../../components/SearchMenu.svelte';

  interface Props {
    label: string;
    help: string;
    value: string;
    columns: readonly ColumnShape[];
    onedit: (name: string) => void;
  }

  const { label, help, value, columns, onedit }: Props = $props();
  const id = $props.id();

  const options = $derived([
    ...columns.map(({ name, type }) => ({ value: name, label: name, tag: typeLabels[type] })),
    ...(value === '' ? [] : [{ value: '', label: 'No column' }]),
  ]);
  const isLost = $derived(value !== '' && !columns.some(({ name }) => name === value));
</script>

<div class="field">
  <span id="{id}-label">{label}</span>
  <SearchMenu
    {label}
    placeholder="Find a column"
    {options}
    trigger={{
      class: 'picker',
      'aria-labelledby': `${id}-label ${id}-value`,
      'aria-describedby': `${id}-help`,
    }}
    onchoose={onedit}
  >
    <span id="{id}-value" class={['clipped', { empty: value === '', lost: isLost }]} title={value}>
      {value || 'Choose…'}
    </span>
  </SearchMenu>
  <p id="{id}-help" class="help">{help}</p>
</div>

<style>
  .empty {
    color: var(--ink-faint);
  }

  .lost {
    color: var(--danger);
    text-decoration: line-through;
  }
</style>
