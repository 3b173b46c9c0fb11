<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../shared/wording.ts';
  import type { Draft } from '../state/draft.svelte.ts';
  import { canBeTarget } from '../state/roles.ts';
  import SelectField from './SelectField.svelte';

  const { draft }: { draft: Draft } = $props();

  const { target, task } = $derived(draft.experiment);
  const columns = $derived(draft.columns.filter(canBeTarget));
  const help = $derived.by(() => {
    if (columns.length === 0) return 'No column holds numbers or classes.';
    if (task === undefined) return 'The column to predict.';
    if (task === 'regression') return 'Predicted as a number.';
    const classes = draft.survey?.classes;
    if (classes && classes.length < 2) return 'It seems never to vary.';
    return `Predicted as ${classes ? `one of ${counted(classes.length, 'class', 'classes')}` : 'a class'}.`;
  });

  $effect(() => {
    void draft.surveying.key;
    untrack(() => void draft.surveying.load());
  });
</script>

<SelectField
  label="Target"
  {help}
  value={target}
  options={[
    ...(target === '' ? [{ value: '', label: 'Choose a column…' }] : []),
    ...columns.map(({ name }) => ({ value: name, label: name })),
  ]}
  onedit={(name) => draft.update({ target: name })}
/>
