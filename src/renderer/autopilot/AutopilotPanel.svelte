<!-- @component Autopilot's budget, and what it will do with it. -->
<script lang="ts">
  import { USUAL_BUDGET } from '../../shared/autopilot.ts';
  import { counted } from '../../shared/wording.ts';
  import NumberField from '../components/NumberField.svelte';
  import Panel from '../components/Panel.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import { problemAt } from '../train/problems.ts';
  import type { Training } from '../train/training.svelte.ts';
  import EditRunButton from './EditRunButton.svelte';
  import { formatBudget } from './wording.ts';

  const { project, training }: { project: Project; training: Training } = $props();

  const PRESETS = [15, USUAL_BUDGET, 300, 1800];
  const STAGES = [
    ['Prepares', 'dates and categories, and fits a baseline that any model should beat.'],
    ['Fits', 'boosted trees, forests, a linear model and a neural network.'],
    ['Searches', 'for better settings with the time that is left.'],
    ['Combines', 'the models in a blend and a stack, even if you stop it early.'],
  ];

  const { draft, core } = $derived(project);
  const last = $derived(project.view.runs.findLast(({ autopilot }) => autopilot));
</script>

<Panel title="What Autopilot will do">
  <ol>
    {#each STAGES as [verb, rest], place (verb)}
      <li>
        <span class="place figures" aria-hidden="true">{place + 1}</span>
        <p><strong>{verb}</strong> {rest}</p>
      </li>
    {/each}
  </ol>
  <div class="budget">
    <NumberField
      label="Time budget"
      unit="seconds"
      help={training.isBudgetTight
        ? 'This is little for so large a table. Expect a rough model, and an overrun.'
        : `For the whole run, on ${counted(core.threads, 'thread')}.`}
      placeholder={String(USUAL_BUDGET)}
      value={draft.experiment.budget}
      problem={problemAt(training.problems, 'budget')}
      onedit={(budget) => draft.update({ budget })}
    />
    <div class="segments" role="group" aria-label="Usual budgets">
      {#each PRESETS as budget (budget)}
        <button
          aria-pressed={training.approach.budget === budget}
          onclick={() => draft.update({ budget })}
        >
          {formatBudget(budget)}
        </button>
      {/each}
    </div>
  </div>
  {#if last}
    <div class="row last">
      <p class="help">What it chose for “{last.name}” can be changed and run again.</p>
      <EditRunButton {project} run={last} />
    </div>
  {/if}
</Panel>

<style>
  ol {
    display: grid;
    gap: var(--space-2);
  }

  li {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    color: var(--ink-soft);
  }

  strong {
    color: var(--ink);
    font-weight: var(--medium);
  }

  .place {
    flex: none;
    width: 18px;
    border-radius: 50%;
    background: var(--hover);
    font-size: var(--text-tiny);
    line-height: 18px;
    text-align: center;
  }

  .budget,
  .last {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  .budget {
    display: grid;
    grid-template-columns: 200px max-content;
    align-items: start;
    gap: var(--space-3);
  }

  /* Level with the field, below its label. */
  .segments {
    margin-top: calc(1lh + var(--space-1));
    font-size: var(--text-small);
  }

  .last {
    justify-content: space-between;
    overflow-wrap: anywhere;
  }
</style>
