<script lang="ts">
  import { metricOf } from '../../shared/experiment.ts';
  import { metrics, taskMetrics } from '../../shared/metrics.ts';
  import CheckField from '../components/CheckField.svelte';
  import Panel from '../components/Panel.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TargetField from '../components/TargetField.svelte';
  import TargetTransformField from '../components/TargetTransformField.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import ClassWeights from './ClassWeights.svelte';
  import { problemAt, type Problems } from './problems.ts';
  import { optionsOf } from './search-wording.ts';

  const { draft, problems }: { draft: Draft; problems: Problems } = $props();

  const TASKS = {
    regression: { label: 'Regression', help: 'How much or how many: any value may be predicted.' },
    classification: { label: 'Classification', help: 'Which one: each value is a class.' },
  };

  const { task, round, positive, learners, selection } = $derived(draft.experiment);
  const metric = $derived(metricOf(draft.experiment));
  const isText = $derived(draft.targetColumn?.type === 'text');
  const labels = $derived(draft.survey?.classes?.map(({ label }) => label) ?? []);
</script>

<Panel title="What to predict">
  <TargetField {draft} />
  {#if task}
    <SelectField
      label="Task"
      help={isText ? 'Which one: text can only be classes.' : TASKS[task].help}
      value={task}
      options={optionsOf(TASKS).filter(({ value }) => !isText || value === task)}
      problem={problemAt(problems, 'task')}
      onedit={(chosen) => draft.update({ task: chosen })}
    />
    {#if task === 'regression'}
      <TargetTransformField {draft} problem={problemAt(problems, 'targetTransform')} />
      <CheckField
        label="Round the predictions"
        help="For counts. They are scored as whole numbers."
        checked={round}
        onedit={(isOn) => draft.update({ round: isOn })}
      />
    {:else if labels.length === 2}
      <SelectField
        label="Positive class"
        help="The one that precision, recall and F1 are about."
        value={positive ?? labels[1]}
        options={labels.map((label) => ({ value: label, label }))}
        onedit={(label) => draft.update({ positive: label })}
      />
    {/if}
    {#if task === 'classification' || learners.some(({ bands }) => bands)}
      <ClassWeights {draft} {problems} />
    {/if}
    <SelectField
      label="Rank by"
      help={metrics[metric].help}
      value={metric}
      options={taskMetrics[task].map((value) => ({ value, label: metrics[value].label }))}
      problem={problemAt(problems, 'metric')}
      onedit={(chosen) =>
        draft.update({
          metric: chosen,
          selection: selection && { ...selection, threshold: undefined },
        })}
    />
  {/if}
</Panel>
