<script lang="ts">
  import { untrack } from 'svelte';
  import type { ColumnImportance } from '../../shared/explain/answers.ts';
  import { explainLimits } from '../../shared/explain/requests.ts';
  import { figure, nameImportance } from '../../shared/explain/wording.ts';
  import { metrics } from '../../shared/metrics.ts';
  import { formatCount, listed } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { importanceChart, importanceHeight } from '../charts/importance.ts';
  import Choice from '../components/Choice.svelte';
  import { formatScore } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';
  import ColumnTable from '../explore/ColumnTable.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import Answered from './Answered.svelte';
  import { Question } from './question.svelte.ts';
  import type { ViewProps } from './view-props.ts';

  const { explaining, entry, outline, metric }: ViewProps = $props();

  let by = $state<'source' | 'input'>('source');
  let mostRows = $state<number>();
  const question = new Question(
    untrack(() => explaining),
    'explain.importance',
    () => ({ model: entry.model.id, metric, by, rows: mostRows }),
  );
  const { answer } = $derived(question);
  const hasDerived = $derived(
    outline.inputs.some(({ name, sources }) => sources.length !== 1 || sources[0] !== name),
  );
  /** Rows that are asked for are not screened, which for very many columns would take too long. */
  const canGrow = $derived(
    answer !== null &&
      answer.rows < Math.min(answer.total, explainLimits.rows) &&
      answer.columns.every(({ spread }) => spread !== null),
  );
  const help = $derived(
    `How much worse ${entry.model.name} scores when a column’s values are shuffled among the rows.` +
      (answer ? ` Unshuffled: ${metrics[answer.metric].label} ${formatScore(answer.score)}.` : ''),
  );

  $effect(() => {
    if (answer) explaining.leader = answer.columns.at(0)?.inputs[0] ?? null;
  });

  function open(column: ColumnImportance | undefined): void {
    if (!column) return;
    explaining.column = column.inputs[0];
    explaining.view = 'dependence';
  }
</script>

<Panel title="What it relies on" {help}>
  {#snippet actions()}
    {#if answer && canGrow}
      <button
        class="button quiet"
        onclick={() => (mostRows = Math.min(4 * answer.rows, explainLimits.rows))}
      >
        Use more rows
      </button>
    {/if}
    {#if hasDerived}
      <Choice
        label="Shuffle"
        value={by}
        options={[
          { value: 'source', label: 'Imported columns' },
          { value: 'input', label: 'Prepared inputs' },
        ]}
        onedit={(chosen) => (by = chosen)}
      />
    {/if}
  {/snippet}
  <Answered {question} waiting="Shuffling the columns…">
    {#snippet children(importance)}
      <Chart
        label="Importance of columns to {entry.model.name}"
        height="{importanceHeight(importance)}px"
        options={(theme) => importanceChart(importance, theme.colourOf(entry.look), theme)}
        onpick={(item) =>
          open(
            importance.columns.find(({ name }) => name === (item as { subject: string }).subject),
          )}
      />
    {/snippet}
  </Answered>
</Panel>

{#if answer}
  <Panel title="All columns" help="Click a column to see how the prediction depends on it.">
    {#snippet actions()}
      <SaveTable
        name="importance {entry.model.name}"
        rows={() => [
          ['Column', nameImportance(answer.metric), 'Standard deviation', 'Rows', 'Inputs'],
          ...answer.columns.map(({ name, importance, spread, rows, inputs }) => [
            name,
            importance,
            spread,
            rows,
            inputs.join(', '),
          ]),
        ]}
      />
    {/snippet}
    <ColumnTable rows={answer.columns} onopen={open}>
      {#snippet headings()}
        <th scope="col" class="number">Importance</th>
        <th scope="col" class="number">Standard deviation</th>
        <th scope="col" class="number">Rows</th>
        {#if hasDerived}<th scope="col" style:width="30%">Shuffled as</th>{/if}
      {/snippet}
      {#snippet cells({ name, importance, spread, rows, inputs })}
        <td class="number">{figure(importance, 3)}</td>
        <td class="number help">{spread === null ? '–' : figure(spread, 2)}</td>
        <td class="number help">{formatCount(rows)}</td>
        {#if hasDerived}<td class="clipped help">
            {listed(inputs) === name ? '' : listed(inputs)}
          </td>{/if}
      {/snippet}
    </ColumnTable>
  </Panel>
{/if}
