<script lang="ts">
  import type { ColumnShape } from '../../../shared/table.ts';
  import { listed } from '../../../shared/wording.ts';
  import TextField from '../../components/TextField.svelte';

  interface Props {
    label: string;
    help: string;
    value: string;
    columns: readonly ColumnShape[];
    placeholder?: string;
    /** The formula must be true or false. */
    isCondition?: boolean;
    onedit: (text: string) => void;
  }

  const { label, help, value, columns, placeholder, isCondition, onedit }: Props = $props();
  const names = $derived(listed(columns.map(({ name }) => name)));
  const advice = $derived(`${isCondition ? 'Compare' : 'Use'} any of ${names}.`);
</script>

<TextField {label} help="{help} {advice}" {value} {placeholder} {onedit} />
