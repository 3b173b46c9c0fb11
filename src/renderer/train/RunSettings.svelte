<script lang="ts">
  import NumberField from '../components/NumberField.svelte';
  import Panel from '../components/Panel.svelte';
  import TextField from '../components/TextField.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import Fields from './Fields.svelte';
  import { problemAt, type Problems } from './problems.ts';

  const { draft, problems }: { draft: Draft; problems: Problems } = $props();
  const { autopilot, budget, seed, name, description } = $derived(draft.experiment);
</script>

<Panel title="Run">
  <Fields>
    <TextField
      label="Name"
      help="What this run is called in Compare."
      placeholder="Automatic"
      value={name ?? ''}
      onedit={(text) => draft.update({ name: text.trim() || undefined })}
    />
    {#if !autopilot}
      <NumberField
        label="Time limit"
        unit="seconds"
        help="After this long, no further setting is started."
        placeholder="None"
        value={budget}
        problem={problemAt(problems, 'budget')}
        onedit={(edited) => draft.update({ budget: edited })}
      />
    {/if}
    <NumberField
      label="Seed"
      help={autopilot
        ? 'The same seed gives the same split.'
        : 'The same seed gives the same split and the same models.'}
      value={seed}
      problem={problemAt(problems, 'seed')}
      onedit={(edited = NaN) => draft.update({ seed: edited })}
    />
    <TextField
      label="Note"
      help="What it is for. It is kept with the experiment."
      placeholder="None"
      value={description ?? ''}
      onedit={(text) => draft.update({ description: text.trim() || undefined })}
    />
  </Fields>
</Panel>
