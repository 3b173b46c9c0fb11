<!-- @component A number. Text that is none is given as NaN, which the schema then refuses. -->
<script lang="ts">
  import { readNumber, writeNumber } from './typed-numbers.ts';
  import TextField from './TextField.svelte';

  interface Props {
    label: string;
    help: string;
    value: number | undefined;
    /** With `%`, the value is a share. */
    unit?: string;
    placeholder?: string;
    problem?: string | null;
    /** Undefined for an empty field. */
    onedit: (value: number | undefined) => void;
  }

  const { value, unit, onedit, ...rest }: Props = $props();

  const scale = $derived(unit === '%' ? 100 : 1);
  let lastTyped = $state('');

  function edit(text: string): void {
    lastTyped = text;
    onedit(text.trim() === '' ? undefined : readNumber(text, scale));
  }
</script>

<TextField
  {...rest}
  {unit}
  value={Number.isNaN(value) ? lastTyped : writeNumber(value, scale)}
  onedit={edit}
/>
