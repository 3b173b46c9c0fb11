<script lang="ts">
  import { targetTransformLabels, targetTransforms } from '../../shared/target-transform.ts';
  import type { Draft } from '../state/draft.svelte.ts';
  import SelectField from './SelectField.svelte';

  const { draft, problem }: { draft: Draft; problem?: string | null } = $props();
</script>

<SelectField
  label="Learn it as"
  help="A logarithm or root suits a long tail. It is still scored on the original scale."
  value={draft.experiment.targetTransform}
  options={targetTransforms.map((value) => ({ value, label: targetTransformLabels[value] }))}
  {problem}
  onedit={(targetTransform) => draft.update({ targetTransform })}
/>
