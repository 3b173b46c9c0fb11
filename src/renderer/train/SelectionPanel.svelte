<script lang="ts">
  import { metricOf, type Selection } from '../../shared/experiment.ts';
  import { metrics } from '../../shared/metrics.ts';
  import CheckField from '../components/CheckField.svelte';
  import NumberField from '../components/NumberField.svelte';
  import Panel from '../components/Panel.svelte';
  import SelectField from '../components/SelectField.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import Fields from './Fields.svelte';
  import { problemAt, type Problems } from './problems.ts';
  import { learnerOptions } from './search-wording.ts';
  import SettingForm from './SettingForm.svelte';

  const { draft, problems }: { draft: Draft; problems: Problems } = $props();

  const USUAL: Selection = { params: {}, patience: 3 };

  const { selection, task } = $derived(draft.experiment);
  const learner = $derived(
    selection?.learner ?? (task === 'classification' ? 'logistic' : 'linear'),
  );

  function edit(change: Partial<Selection>): void {
    draft.update({ selection: { ...USUAL, ...selection, ...change } });
  }
</script>

<Panel title="Inputs">
  <CheckField
    label="Forward selection"
    help="Adds the inputs one by one, the most correlated first. The learners get those that help."
    checked={selection !== undefined}
    onedit={(isOn) => draft.update({ selection: isOn ? USUAL : undefined })}
  />
  {#if selection}
    <Fields>
      <SelectField
        label="Scored by"
        help="It is fitted for each number of inputs, so a quick one is best."
        value={learner}
        options={learnerOptions(task)}
        onedit={(chosen) => edit({ learner: chosen, params: {} })}
      />
      <NumberField
        label="Stop at"
        unit={metrics[metricOf(draft.experiment)].label}
        help="It stops at the first validation score that is this good."
        placeholder="When no more help"
        value={selection.threshold}
        problem={problemAt(problems, 'selection.threshold')}
        onedit={(threshold) => edit({ threshold })}
      />
      {#if selection.threshold === undefined || problems.has('selection.patience')}
        <NumberField
          label="Patience"
          help="It stops when so many inputs in a row have not helped."
          value={selection.patience}
          problem={problemAt(problems, 'selection.patience')}
          onedit={(patience = NaN) => edit({ patience })}
        />
      {/if}
    </Fields>
    <SettingForm
      {task}
      {learner}
      params={selection.params}
      onedit={(params) => edit({ learner, params })}
    />
    {#if problems.has('selection')}
      <p class="problem" role="alert">{problems.get('selection')}</p>
    {/if}
  {/if}
</Panel>
