<script lang="ts">
  import { untrack } from 'svelte';
  import { describeCell, figure, nameOutcome, percent } from '../../shared/explain/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { waterfall, waterfallHeight } from '../charts/waterfall.ts';
  import Choice from '../components/Choice.svelte';
  import Panel from '../components/Panel.svelte';
  import Pager from '../results/Pager.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import Answered from './Answered.svelte';
  import CountField from './CountField.svelte';
  import { Question } from './question.svelte.ts';
  import RowTable from './RowTable.svelte';
  import type { ViewProps } from './view-props.ts';

  const PAGE_ROWS = 10;

  const { explaining, entry }: ViewProps = $props();
  const { model, run } = $derived(entry);
  const hasHeldOut = $derived(model.validation !== null || model.test !== null);

  let wantedOrder = $state<'worst' | 'table'>('worst');
  let page = $state(0);
  let code = $state('');
  let top = $state<HTMLElement>();
  const order = $derived(hasHeldOut ? wantedOrder : 'table');
  const row = $derived(explaining.row && Math.min(explaining.row, run.rows.imported));

  const asker = untrack(() => explaining);
  const list = new Question(asker, 'explain.rows', () => ({
    model: model.id,
    order,
    skip: page * PAGE_ROWS,
    count: PAGE_ROWS,
  }));
  const question = new Question(asker, 'explain.row', () =>
    row ? { model: model.id, row, class: code ? run.classes?.[Number(code)] : undefined } : null,
  );
  const { answer } = $derived(question);
  /** The first row to be explained is the first of the list. */
  const beforeAnyRow = $derived({
    answer: null,
    failure: list.failure,
    isLoading: list.isLoading,
    ask: () => list.ask(),
  });

  $effect(() => {
    explaining.row ??= list.answer?.rows.at(0)?.row ?? null;
  });

  function choose(chosen: number): void {
    explaining.row = chosen;
    top?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div bind:this={top}>
  <Panel
    title="One prediction, column by column"
    help="The base value is the model’s typical prediction. Each of this row’s values moves it up or down."
  >
    {#snippet actions()}
      {#if run.classes && run.classes.length > 2}
        <Choice
          label="Class"
          value={code}
          options={[
            { value: '', label: 'The likeliest' },
            ...run.classes.map((label, place) => ({ value: String(place), label })),
          ]}
          onedit={(chosen) => (code = chosen)}
        />
      {/if}
      <CountField
        label="Row"
        value={row}
        most={run.rows.imported}
        onedit={(chosen) => (explaining.row = chosen)}
      />
      {#if answer}
        <SaveTable
          name="row {answer.row} {model.name}"
          rows={() => [
            ['Column', 'Value', 'Contribution'],
            ['(base value)', null, answer.base],
            ...answer.contributions.map((each) => [each.column, each.value, each.contribution]),
            ...(answer.rounding === 0 ? [] : [['(rounding)', null, answer.rounding]]),
            ['(prediction)', answer.class, answer.prediction],
          ]}
        />
      {/if}
    {/snippet}
    <Answered question={row ? question : beforeAnyRow} waiting="Splitting…">
      {#snippet children(split)}
        <p>
          {nameOutcome(split)}:
          <strong>
            {split.class === null ? figure(split.prediction) : percent(split.prediction)}
          </strong>. Actual: <strong>{describeCell(split.actual)}</strong>.
        </p>
        <Chart
          label="Prediction of row {split.row} by {model.name}"
          height="{waterfallHeight(split)}px"
          options={(theme) => waterfall(split, theme)}
        />
      {/snippet}
    </Answered>
  </Panel>
</div>

{#if row}
  <Panel title="Rows" help="Click a row to explain it.">
    {#snippet actions()}
      {#if hasHeldOut}
        <Choice
          label="Order"
          value={order}
          options={[
            { value: 'worst', label: 'Worst predicted' },
            { value: 'table', label: 'As in the table' },
          ]}
          onedit={(chosen) => ([wantedOrder, page] = [chosen, 0])}
        />
      {/if}
      {#if list.answer}
        {@const { columns, rows } = list.answer}
        <SaveTable
          name="rows {model.name}"
          rows={() => [
            ['Row', 'Actual', 'Predicted', ...columns],
            ...rows.map((each) => [each.row, each.actual, each.predicted, ...each.cells]),
          ]}
        />
      {/if}
    {/snippet}
    <Answered question={list} waiting="Reading the rows…">
      {#snippet children(rows)}
        <div class="flush">
          <RowTable list={rows} chosen={row} hasClasses={run.classes !== null} onchoose={choose} />
          <Pager bind:page size={PAGE_ROWS} total={rows.total} />
        </div>
      {/snippet}
    </Answered>
  </Panel>
{/if}

<style>
  .flush {
    margin: 0 calc(-1 * var(--space-4));
  }
</style>
