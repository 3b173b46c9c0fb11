<script lang="ts">
  import { untrack } from 'svelte';
  import type { Coefficients, ModelOutline, Term } from '../../shared/explain/answers.ts';
  import { figure } from '../../shared/explain/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { weightsChart, weightsHeight } from '../charts/weights.ts';
  import Choice from '../components/Choice.svelte';
  import Panel from '../components/Panel.svelte';
  import ColumnTable from '../explore/ColumnTable.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { TableRows } from '../saving/table-cells.ts';
  import Answered from './Answered.svelte';
  import MemberChoice from './MemberChoice.svelte';
  import { Question } from './question.svelte.ts';
  import type { ViewProps } from './view-props.ts';

  interface Props extends Pick<ViewProps, 'explaining' | 'entry'> {
    members: ModelOutline['members'];
    isStack: boolean;
  }

  const { explaining, entry, members, isStack }: Props = $props();

  let member = $state<string>();
  let wantedOutput = $state('');
  let wantedScale = $state<'perDeviation' | 'coefficients'>('perDeviation');
  const question = new Question(
    untrack(() => explaining),
    'explain.coefficients',
    () => ({ model: entry.model.id, member }),
  );
  const { answer } = $derived(question);
  const outputs = $derived(answer?.outputs ?? []);
  const output = $derived(Math.max(0, outputs.indexOf(wantedOutput)));
  const hasDeviations = $derived(Boolean(answer?.terms.at(0)?.perDeviation));
  const scale = $derived(hasDeviations ? wantedScale : 'coefficients');
  const unit = $derived(
    `Change in ${outputs[output]} per ${scale === 'coefficients' ? 'unit' : 'standard deviation'}`,
  );

  const sizeOf = (term: Term): number => term[scale]?.[output] ?? 0;

  function tabulate({ intercepts, terms }: Coefficients): TableRows {
    return [
      ['Output', 'Term', 'Column', 'Category', 'Coefficient', 'Per standard deviation'],
      ...outputs.flatMap((label, k) => [
        [label, '(intercept)', null, null, intercepts[k], null],
        ...terms.map(({ name, column, category, coefficients, perDeviation }) => [
          label,
          name,
          column,
          category,
          coefficients[k],
          perDeviation?.[k],
        ]),
      ]),
    ];
  }
</script>

<Panel
  title="Coefficients"
  help="What a step in one column adds while the others stay as they are. Per standard deviation, columns in different units can be compared."
>
  {#snippet actions()}
    {#if isStack && answer}
      <MemberChoice {members} value={member ?? answer.member} onedit={(name) => (member = name)} />
    {/if}
    {#if outputs.length > 1}
      <Choice
        label="Output"
        value={outputs[output]}
        options={outputs.map((label) => ({ value: label, label }))}
        onedit={(label) => (wantedOutput = label)}
      />
    {/if}
    {#if hasDeviations}
      <Choice
        label="Per"
        value={scale}
        options={[
          { value: 'perDeviation', label: 'Standard deviation' },
          { value: 'coefficients', label: 'Unit' },
        ]}
        onedit={(chosen) => (wantedScale = chosen)}
      />
    {/if}
  {/snippet}
  <Answered {question} waiting="Reading the model…">
    {#snippet children(coefficients)}
      {#if outputs.length > 0}
        <Chart
          label="Coefficients of {coefficients.member}"
          height="{weightsHeight(coefficients.terms.length)}px"
          options={(theme) =>
            weightsChart(
              coefficients.terms.map((term) => ({ name: term.name, value: sizeOf(term) })),
              unit,
              theme,
            )}
        />
      {/if}
    {/snippet}
  </Answered>
</Panel>

{#if answer && outputs.length > 0}
  <Panel
    title="All terms"
    help="They add up to the {outputs[output]}, with an intercept of {figure(
      answer.intercepts[output],
      6,
    )}."
  >
    {#snippet actions()}
      <SaveTable name="coefficients {answer.member}" rows={() => tabulate(answer)} />
    {/snippet}
    <ColumnTable
      heading="Term"
      rows={answer.terms.toSorted((a, b) => Math.abs(sizeOf(b)) - Math.abs(sizeOf(a)))}
    >
      {#snippet headings()}
        <th scope="col" class="number">Coefficient</th>
        <th scope="col" class="number">Per standard deviation</th>
      {/snippet}
      {#snippet cells({ coefficients, perDeviation })}
        <td class="number">{figure(coefficients[output])}</td>
        <td class="number">{perDeviation ? figure(perDeviation[output]) : '–'}</td>
      {/snippet}
    </ColumnTable>
  </Panel>
{/if}
