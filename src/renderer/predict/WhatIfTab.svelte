<script lang="ts">
  import FailureNotice from '../components/FailureNotice.svelte';
  import Panel from '../components/Panel.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import ModelChoices from './ModelChoices.svelte';
  import type { Predictor } from './predictor.svelte.ts';
  import WhatIfAnswer from './WhatIfAnswer.svelte';
  import WhatIfField from './WhatIfField.svelte';

  const { predictor }: { predictor: Predictor } = $props();
  const { whatIf } = $derived(predictor);
  const { form, answer, typical, isChanged } = $derived(whatIf);

  const AT_FIRST = 60;
  let shown = $state(AT_FIRST);
  let search = $state('');
  const fields = $derived(
    form?.fields.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())) ?? [],
  );
</script>

<div class="tab">
  <ModelChoices {predictor} />
  <FailureNotice failure={whatIf.failure} />
  {#if form}
    <div class="sides">
      <Panel title="The row" help="It starts with typical values. An empty field is missing.">
        {#snippet actions()}
          {#if form.fields.length > AT_FIRST / 2 || search !== ''}
            <input
              type="search"
              aria-label="Find a column"
              placeholder="Find a column"
              bind:value={search}
            />
          {/if}
          <button class="button" disabled={!isChanged} onclick={() => whatIf.reset()}>Reset</button>
        {/snippet}
        <div class="fields">
          {#each fields.slice(0, shown) as field (field.name)}
            <WhatIfField
              {field}
              text={whatIf.textOf(field)}
              onedit={(text) => whatIf.edit(field.name, text)}
            />
          {/each}
        </div>
        <ShowMore bind:shown total={fields.length} />
      </Panel>
      <div class="answer">
        {#if answer}<WhatIfAnswer {answer} typical={isChanged ? typical : null} />{/if}
      </div>
    </div>
  {:else if !whatIf.failure}
    <p class="help">Opening the model…</p>
  {/if}
</div>

<style>
  .tab {
    display: grid;
    flex: none;
    gap: var(--space-3);
  }

  .sides {
    display: grid;
    grid-template-columns: minmax(0, 1fr) clamp(280px, 30%, 400px);
    align-items: start;
    gap: var(--space-4);
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(156px, 1fr));
    align-items: start;
    gap: var(--space-3) var(--space-4);
  }

  .answer {
    position: sticky;
    top: 0;
  }
</style>
