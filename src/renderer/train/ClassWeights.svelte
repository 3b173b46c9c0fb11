<script lang="ts">
  import { formatShare } from '../components/format.ts';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import Fields from './Fields.svelte';
  import { problemAt, type Problems } from './problems.ts';
  import { optionsOf } from './search-wording.ts';

  const { draft, problems }: { draft: Draft; problems: Problems } = $props();

  const KINDS = {
    none: { label: 'None', help: 'Every row counts the same in a fit.' },
    balanced: { label: 'Balanced', help: 'Rare ones count as much in a fit as common ones.' },
    listed: { label: 'By label', help: 'How much a row of each class counts in a fit.' },
  };

  const { classWeights, task } = $derived(draft.experiment);
  const kind = $derived(Array.isArray(classWeights) ? 'listed' : classWeights);
  const weights = $derived(Array.isArray(classWeights) ? classWeights : []);

  function weigh(label: string, weight: number | undefined): void {
    const others = weights.filter((each) => each.label !== label);
    draft.update({ classWeights: weight === undefined ? others : [...others, { label, weight }] });
  }
</script>

<SelectField
  label={task === 'regression' ? 'Band weights' : 'Class weights'}
  help={KINDS[kind].help}
  value={kind}
  options={optionsOf(KINDS).filter(({ value }) => task !== 'regression' || value !== 'listed')}
  onedit={(chosen) => draft.update({ classWeights: chosen === 'listed' ? [] : chosen })}
/>
{#if kind === 'listed'}
  <div role="group" aria-label="Weight of each class">
    <Fields least={104}>
      {#each draft.survey?.classes ?? [] as { label, share } (label)}
        {@const index = weights.findIndex((each) => each.label === label)}
        <NumberField
          {label}
          help="{formatShare(share)} of the rows"
          placeholder="1"
          value={weights[index]?.weight}
          problem={problemAt(problems, `classWeights.${index}`)}
          onedit={(weight) => weigh(label, weight)}
        />
      {/each}
    </Fields>
  </div>
{/if}

<style>
  div {
    overflow-wrap: anywhere;
  }
</style>
