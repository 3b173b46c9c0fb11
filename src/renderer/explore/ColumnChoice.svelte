<script lang="ts">
  import type { ColumnShape } from '../../shared/table.ts';
  import Choice from '../components/Choice.svelte';

  interface Props {
    label: string;
    columns: readonly ColumnShape[];
    /** Empty while there is none. */
    value: string;
    onedit: (name: string) => void;
  }

  const { label, columns, value, onedit }: Props = $props();
  const options = $derived([
    ...(value === '' ? [{ value: '', label: 'Choose…' }] : []),
    ...columns.map(({ name }) => ({ value: name, label: name })),
  ]);
</script>

<Choice {label} {value} {options} {onedit} />
