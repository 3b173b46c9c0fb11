<script lang="ts">
  import type { Run } from '../../shared/results.ts';
  import { countFolds, describeValidation } from '../../shared/split.ts';
  import { counted } from '../../shared/wording.ts';
  import SplitPicture from '../train/SplitPicture.svelte';
  import Facts, { type Fact } from './Facts.svelte';

  const { run }: { run: Run } = $props();
  const { split, seed } = $derived(run.experiment);
  const { train, test } = $derived(run.rows);
  const by = $derived(split.by ?? (run.classes ? 'stratified' : 'random'));
  const isValidated = $derived(countFolds(split) > 0);

  const dealing = $derived(
    {
      random: 'Rows were dealt at random.',
      stratified: 'Rows were dealt so that every part has the same mix of the target.',
      group: `The rows of one ${split.column} stayed in one part.`,
      time: `Rows were predicted only from earlier ones, going by ${split.column}.`,
    }[by],
  );

  const source = $derived(split.testData === undefined ? '' : ` from ${split.testData}`);
  const facts: Fact[] = $derived([
    ['Training', counted(train, 'row')],
    ['Validation', isValidated ? describeValidation({ ...split, by }) : 'None'],
    ['Test', test > 0 ? counted(test, 'row') + source : 'None'],
    ['Seed', String(seed)],
  ]);
</script>

<p>
  {#if isValidated || test > 0}{dealing}{:else}All rows were used for training.{/if}
  {#if isValidated}Settings and models were chosen by their validation scores.{/if}
  {#if test > 0}The test rows took no part in any fit or choice.{/if}
</p>
<div class="pair">
  <Facts {facts} />
  <div><SplitPicture {split} {by} /></div>
</div>
