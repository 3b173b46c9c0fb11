<script lang="ts">
  import { untrack } from 'svelte';
  import { percent } from '../../shared/explain/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { dependenceChart, describeMean } from '../charts/dependence.ts';
  import Choice from '../components/Choice.svelte';
  import Panel from '../components/Panel.svelte';
  import Swatch from '../components/Swatch.svelte';
  import ColumnChoice from '../explore/ColumnChoice.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import Answered from './Answered.svelte';
  import { curvesOf, MOST_CURVES } from './curves.ts';
  import { Question } from './question.svelte.ts';
  import type { ViewProps } from './view-props.ts';

  const { explaining, entry, outline }: ViewProps = $props();

  const names = $derived(outline.inputs.map(({ name }) => name));
  const column = $derived(
    [explaining.column, explaining.leader].find((name) => name !== null && names.includes(name)) ??
      names[0],
  );
  const question = new Question(
    untrack(() => explaining),
    'explain.dependence',
    () => ({ model: entry.model.id, column }),
  );
  const { answer } = $derived(question);
  const classes = $derived(entry.run.classes ?? []);
  let shown = $state('');
  const subject = $derived(
    classes.length === 2
      ? `the probability that ${entry.run.experiment.target} is ${classes[1]}`
      : 'the prediction',
  );
</script>

<Panel
  title="Partial dependence"
  help="How {subject} changes with one column while the others stay as they are. Trust it least where the rows are few."
>
  {#snippet actions()}
    <ColumnChoice
      label="Column"
      columns={outline.inputs}
      value={column}
      onedit={(name) => (explaining.column = name)}
    />
    {#if classes.length > 2}
      <Choice
        label="Class"
        value={shown}
        options={[
          { value: '', label: classes.length > MOST_CURVES ? 'Those that move most' : 'All' },
          ...classes.map((label, code) => ({ value: String(code), label })),
        ]}
        onedit={(code) => (shown = code)}
      />
    {/if}
    {#if answer}
      <SaveTable
        name="dependence {answer.column}"
        rows={() => [
          [
            answer.column,
            'Share of rows',
            ...(answer.classes?.map((label) => `Probability of ${label}`) ?? ['Mean prediction']),
          ],
          ...answer.points.map(({ value, share, means }) => [value, share, ...means]),
        ]}
      />
    {/if}
  {/snippet}
  <Answered {question} waiting="Predicting…">
    {#snippet children(dependence)}
      {@const curves = curvesOf(dependence, shown === '' ? null : Number(shown), entry.look)}
      {@const gap = !dependence.isCategorical && dependence.points.find((at) => at.value === null)}
      {#if classes.length > 2}
        <ul class="row help">
          {#each curves as { output, label, look } (output)}
            <li class="row"><Swatch family={look} /><span class="clipped">{label}</span></li>
          {/each}
        </ul>
      {/if}
      <Chart
        label="Dependence of {entry.model.name} on {dependence.column}"
        height="clamp(300px, 100vh - 390px, 560px)"
        keys={curves}
        options={(theme) => dependenceChart(dependence, curves, theme)}
      />
      {#if gap}
        <p>
          With {dependence.column} missing, as in {percent(gap.share)} of the rows:
          {curves
            .map(({ output, label }) => {
              const mean = describeMean(dependence, gap.means[output]);
              return classes.length > 2 ? `${label} ${mean}` : mean;
            })
            .join(', ')}.
        </p>
      {/if}
    {/snippet}
  </Answered>
</Panel>

<style>
  ul {
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
  }

  li {
    gap: 6px;
    max-width: 220px;
  }
</style>
