<script lang="ts">
  import { describeAllScored } from '../../shared/diagnostics/wording.ts';
  import type { MetricName } from '../../shared/metrics.ts';
  import type { Entry } from '../compare/entries.ts';
  import Choice from '../components/Choice.svelte';
  import Panel from '../components/Panel.svelte';
  import { omitsOutliers } from '../components/run-wording.ts';
  import Warnings from '../components/Warnings.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import { Asking } from './asking.svelte.ts';
  import Awaited from './Awaited.svelte';
  import BoostingPanel from './BoostingPanel.svelte';
  import { choicesOf, withLooks } from './choices.svelte.ts';
  import ConfusionPanels from './ConfusionPanels.svelte';
  import CurvePanels from './CurvePanels.svelte';
  import ErrorPanels from './ErrorPanels.svelte';
  import PartSwitch from './PartSwitch.svelte';
  import ScoreTable from './ScoreTable.svelte';
  import SettingsPanel from './SettingsPanel.svelte';
  import { scoreRows } from './tables.ts';
  import ThresholdPanel from './ThresholdPanel.svelte';

  interface Props {
    project: Project;
    /** From one to four. */
    entries: Entry[];
    metric: MetricName;
  }

  const { project, entries, metric }: Props = $props();
  const { core } = $derived(project);
  const choices = $derived(choicesOf(project));
  const asking = new Asking('diagnostics.models');
  const { answer } = $derived(asking);

  const classes = $derived([...new Set(entries.flatMap(({ run }) => run.classes ?? []))]);
  const label = $derived(classes.find((known) => known === choices.class));
  const shown = $derived(withLooks(answer?.models ?? [], entries));
  const boosted = $derived(entries.filter(({ model }) => model.learner === 'gbt'));

  const remarks = $derived.by(() => {
    const experiments = entries.map(({ run }) => run.experiment);
    const positives = new Set(entries.map(({ run }) => run.classes?.at(1)));
    const isValidation = shown.some(({ part }) => part === 'validation');
    const isRepeated = isValidation && experiments.some(({ split }) => split.repeats > 1);
    return [
      isValidation && 'Each was predicted by a fit that had not seen it.',
      isRepeated && 'They are those of the first repeat.',
      experiments.some(omitsOutliers) && 'Outliers are left out where the recipe says so.',
      positives.size === 1 && classes.length === 2 && `The positive class is “${classes[1]}”.`,
      positives.size > 1 &&
        classes.length === 2 &&
        `The models differ in their positive class. The curves are of “${classes[1]}”.`,
    ].filter(Boolean);
  });

  $effect(() => {
    const models = entries.map(({ model }) => model.id);
    asking.ask(core, entries, { models, part: choices.partFor(entries), class: label });
  });
</script>

<Awaited {asking} doing="Looking at the predictions" />
{#if answer && shown.length > 0}
  <Warnings warnings={answer.warnings} />
  <Panel
    title="Scores"
    help={[
      `On ${describeAllScored(shown)}. So is all below, unless it names other rows.`,
      ...remarks,
    ].join(' ')}
    flush
  >
    {#snippet actions()}
      <PartSwitch {choices} {entries} />
      <SaveTable name="scores" rows={() => scoreRows(shown)} />
    {/snippet}
    <ScoreTable models={shown} />
  </Panel>
{/if}
<div class="panels" aria-busy={asking.isBusy}>
  {#if answer && shown.length > 0}
    <ErrorPanels {shown} target={answer.target} />
    {#if classes.length > 2}
      <div class="choice" style:flex-basis="100%">
        <div class="row">
          <Choice
            label="Curves of"
            value={String(label === undefined ? -1 : classes.indexOf(label))}
            options={['All classes, pooled', ...classes].map((name, at) => ({
              value: String(at - 1),
              label: name,
            }))}
            onedit={(code) => (choices.class = classes[Number(code)])}
          />
          <span class="help">
            {label === undefined
              ? 'Common classes count for more here than in the AUC above, a mean over the classes.'
              : 'This class against all the others.'}
          </span>
        </div>
      </div>
    {/if}
    {#if !shown[0].errors}<CurvePanels {shown} label={answer.class} />{/if}
    <ThresholdPanel {core} {shown} {choices} />
    <ConfusionPanels {shown} {choices} />
    {#if boosted.length > 0}<div><BoostingPanel {core} entries={boosted} {metric} /></div>{/if}
  {/if}
</div>
{#if answer || asking.failure}<SettingsPanel {entries} />{/if}

<style>
  .panels {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
  }

  .panels > :global(div) {
    display: grid;
    flex: 1 1 380px;
    grid-template-columns: repeat(var(--columns, 1), minmax(0, 1fr));
    min-width: 0;
  }

  .choice {
    --control-height: 26px;
    margin-bottom: calc(-1 * var(--space-2));
  }
</style>
