<script lang="ts">
  import { needsColumn, type Split, type SplitMethod } from '../../shared/split.ts';
  import NumberField from '../components/NumberField.svelte';
  import Panel from '../components/Panel.svelte';
  import SelectField from '../components/SelectField.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import { problemAt } from './problems.ts';
  import { optionsOf } from './search-wording.ts';
  import SplitPicture from './SplitPicture.svelte';
  import type { Training } from './training.svelte.ts';

  const { draft, training }: { draft: Draft; training: Training } = $props();

  const METHODS = {
    random: { label: 'At random', help: 'Any row may go to any part.' },
    stratified: { label: 'Stratified', help: 'Every part has the same mix of the target.' },
    group: { label: 'By group', help: 'The rows of one customer, say, stay in one part.' },
    time: { label: 'Forward in time', help: 'Rows are predicted only from earlier ones.' },
  };
  const KINDS = {
    auto: { label: 'Automatic', help: 'Autopilot takes as many folds as its time allows.' },
    folds: { label: 'Folds', help: 'Each part in turn is predicted from the others.' },
    share: { label: 'One share', help: 'One part is predicted: quicker, and less sure.' },
  };

  const { split, task, autopilot } = $derived(draft.experiment);
  const { problems, approach } = $derived(training);
  const by = $derived(split.by ?? (task === 'classification' ? 'stratified' : 'random'));
  const given = $derived(split.validation === undefined ? 'folds' : 'share');
  const kind = $derived(autopilot?.validation === 'auto' ? 'auto' : given);
  const kinds = $derived(optionsOf(KINDS).filter(({ value }) => autopilot ?? value !== 'auto'));
  const keys = $derived(draft.candidates.filter(({ type }) => by !== 'time' || type !== 'text'));
  const keyNames = $derived([...new Set([split.column ?? '', ...keys.map(({ name }) => name)])]);
  const tableNames = $derived([...new Set(['', split.testData ?? '', ...training.testTables])]);
  const canSketch = $derived(
    ['test', 'folds', 'validation'].every((field) => !problems.has(`split.${field}`)),
  );

  function edit(change: Partial<Split>): void {
    draft.update({ split: { ...split, ...change } });
  }

  function validateOn(chosen: keyof typeof KINDS): void {
    if (autopilot) approach.validateBy(chosen === 'auto' ? 'auto' : 'given');
    if (chosen === 'auto') return;
    edit({
      validation: chosen === 'share' ? (split.validation ?? 0.25) : undefined,
      ...(problems.has('split.folds') && { folds: 5 }),
    });
  }

  function choose(method: SplitMethod): void {
    const dated = draft.candidates.find(({ type }) => type === 'date');
    const forward = { repeats: 1, column: dated?.name };
    edit({ by: method, column: undefined, ...(method === 'time' && forward) });
  }
</script>

<Panel title="Validation" help="Models are ranked on rows that they did not train on.">
  {#if canSketch}<SplitPicture split={training.split} {by} />{/if}
  <SelectField
    label="Split the rows"
    help={METHODS[by].help}
    value={by}
    options={optionsOf(METHODS)}
    onedit={choose}
  />
  {#if needsColumn(split)}
    <SelectField
      label={by === 'group' ? 'Group column' : 'Time column'}
      help="It need not be one of the inputs."
      value={split.column ?? ''}
      options={keyNames.map((value) => ({ value, label: value || 'Choose a column…' }))}
      problem={problemAt(problems, 'split.column')}
      onedit={(column) => edit({ column })}
    />
  {/if}
  <div class="pair">
    <SelectField
      label="Validate on"
      help={KINDS[kind].help}
      value={kind}
      options={kinds}
      onedit={validateOn}
    />
    {#if kind === 'folds'}
      <NumberField
        label="Folds"
        help={autopilot ? 'How many parts.' : 'How many parts. 0 skips validation.'}
        value={split.folds}
        problem={problemAt(problems, 'split.folds')}
        onedit={(folds = NaN) => edit({ folds })}
      />
    {:else if kind === 'share'}
      <NumberField
        label="Validation share"
        unit="%"
        help="Of the rows outside the test."
        value={split.validation}
        problem={problemAt(problems, 'split.validation')}
        onedit={(validation = NaN) => edit({ validation })}
      />
    {/if}
    {#if split.testData === undefined}
      <NumberField
        label="Test share"
        unit="%"
        help="Kept from every fit and choice, for a last score."
        value={split.test}
        problem={problemAt(problems, 'split.test')}
        onedit={(test = NaN) => edit({ test })}
      />
    {/if}
    {#if kind !== 'auto' && (by !== 'time' || split.repeats !== 1)}
      <NumberField
        label="Repeats"
        help="Deals the parts anew, for a steadier score."
        value={split.repeats}
        problem={problemAt(problems, 'split.repeats')}
        onedit={(repeats = NaN) => edit({ repeats })}
      />
    {/if}
  </div>
  <SelectField
    label="Test on"
    help={tableNames.length > 1
      ? 'Another table goes through the same recipe.'
      : 'To test on another table, add it in Data.'}
    value={split.testData ?? ''}
    options={tableNames.map((value) => ({ value, label: value || 'A share of this table' }))}
    problem={problemAt(problems, 'split.testData')}
    onedit={(name) =>
      edit({ testData: name || undefined, ...(problems.has('split.test') && { test: 0.2 }) })}
  />
</Panel>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
