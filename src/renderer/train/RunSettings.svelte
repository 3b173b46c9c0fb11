<script lang="ts">
  import { metricNames, metrics } from '../../shared/metrics.ts';
  import { stackSchema } from '../../shared/stack.ts';
  import CheckField from '../components/CheckField.svelte';
  import Panel from '../components/Panel.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TargetField from '../components/TargetField.svelte';
  import TargetTransformField from '../components/TargetTransformField.svelte';
  import TextField from '../components/TextField.svelte';
  import type { Draft } from '../state/draft.svelte.ts';

  const { draft, problems }: { draft: Draft; problems: Map<string, string> } = $props();
  const { split, stack, metric, budget, seed, name, learners } = $derived(draft.experiment);

  /** NaN stands for text that is no number, which the schema then refuses. */
  function read(text: string): number {
    return text.trim() === '' ? NaN : Number(text);
  }

  function write(value: number | undefined): string {
    return value === undefined || Number.isNaN(value) ? '' : String(Number(value.toPrecision(12)));
  }
</script>

<div class="column">
  <Panel title="Scoring">
    <TargetField {draft} />
    <TargetTransformField {draft} />
    <SelectField
      label="Rank by"
      help={metrics[metric ?? 'rmse'].help}
      value={metric ?? 'rmse'}
      options={metricNames.map((value) => ({ value, label: metrics[value].label }))}
      onedit={(chosen) => draft.update({ metric: chosen })}
    />
    <TextField
      label="Test share"
      unit="%"
      help="Rows set aside for the final score. They play no part in any fit or choice."
      value={write(split.test * 100)}
      problem={problems.get('split.test')}
      onedit={(text) => draft.update({ split: { ...split, test: read(text) / 100 } })}
    />
    <TextField
      label="Folds"
      help="The other rows are cut into this many parts, and each is predicted from the rest. 0 skips this validation."
      value={write(split.folds)}
      problem={problems.get('split.folds')}
      onedit={(text) => draft.update({ split: { ...split, folds: read(text) } })}
    />
  </Panel>
  <Panel title="Run">
    <CheckField
      label="Stack the best models"
      help={split.folds > 0 && learners.length > 1
        ? 'Blends each learner’s best, weighted by how it predicts rows that it did not see.'
        : 'A stack needs folds and at least two learners, so this run will have none.'}
      checked={stack.length > 0}
      onedit={(isOn) => draft.update({ stack: isOn ? [stackSchema.parse({})] : [] })}
    />
    <TextField
      label="Time limit"
      unit="seconds"
      help="After this long, no further setting is started."
      placeholder="None"
      value={write(budget)}
      problem={problems.get('budget')}
      onedit={(text) => draft.update({ budget: text.trim() === '' ? undefined : read(text) })}
    />
    <TextField
      label="Seed"
      help="The same seed gives the same split and the same models."
      value={write(seed)}
      problem={problems.get('seed')}
      onedit={(text) => draft.update({ seed: read(text) })}
    />
    <TextField
      label="Name"
      help="What this run is called in Compare."
      placeholder="Automatic"
      value={name ?? ''}
      onedit={(text) => draft.update({ name: text.trim() || undefined })}
    />
  </Panel>
</div>
