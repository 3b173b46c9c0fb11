<script lang="ts">
  import type { Draft } from '../state/draft.svelte.ts';
  import { canBeTarget } from '../state/roles.ts';
  import SelectField from './SelectField.svelte';

  const { draft }: { draft: Draft } = $props();

  const { target } = $derived(draft.experiment);
  const columns = $derived(draft.columns.filter(canBeTarget));
</script>

<SelectField
  label="Target"
  help={columns.length > 0 ? 'The column of numbers to predict.' : 'No column holds numbers.'}
  value={target}
  options={[
    ...(target === '' ? [{ value: '', label: 'Choose a column…' }] : []),
    ...columns.map(({ name }) => ({ value: name, label: name })),
  ]}
  onedit={(name) => draft.update({ target: name })}
/>
