<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Experiment } from '../../shared/experiment.ts';
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { countFolds } from '../../shared/split.ts';
  import { isBlend, nameOfStack, SAME_ROWS_WARNING, type Stack } from '../../shared/stack.ts';
  import { counted } from '../../shared/wording.ts';
  import Disclosure from '../components/Disclosure.svelte';
  import Notice from '../components/Notice.svelte';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import Fields from './Fields.svelte';
  import { countMembers, modelNames } from './plan.ts';
  import { problemAt, type Problems } from './problems.ts';
  import { blendWording, learnerOptions, optionsOf, stackWording } from './search-wording.ts';
  import SettingForm from './SettingForm.svelte';

  interface Props {
    experiment: Experiment;
    index: number;
    problems: Problems;
    isOpen: boolean;
    onedit: (stack: Stack) => void;
    onremove: () => void;
  }

  let { experiment, index, problems, isOpen = $bindable(), onedit, onremove }: Props = $props();
  const id = $props.id();

  const stack = $derived(experiment.stack[index]);
  const { method, learner } = $derived(stack);
  const names = $derived(modelNames(experiment.learners));
  const members = $derived(stack.members ?? names);
  const combiner = $derived(isBlend(learner) ? blendWording[learner] : describeLearner(learner));
  const count = $derived(countMembers(stack, experiment.learners));
  const summary = $derived.by(() => {
    if (count === 0) return 'Not made, as it needs two models.';
    if (method === 'outOfFold' && countFolds(experiment.split) === 0) {
      return 'Not made, as it needs folds.';
    }
    const best = count < members.length ? 'the best ' : '';
    const how = stackWording[method].label + (method === 'sameRows' ? ', which overfits' : '');
    return `${combiner.label} of ${best}${counted(count, 'model')} · ${how}`;
  });

  const problemOf = (field: keyof Stack): string | null =>
    problemAt(problems, `stack.${index}.${field}`);
  const slip = $derived(isOpen ? null : problemAt(problems, `stack.${index}`));

  function edit(change: Partial<Stack>): void {
    onedit({ ...stack, ...change });
  }

  /** With all ticked, it also takes the learners that are switched on later. */
  function tick(name: string, isTicked: boolean): void {
    const chosen = names.filter((other) => (other === name ? isTicked : members.includes(other)));
    edit({ members: chosen.length === names.length ? undefined : chosen });
  }
</script>

<div class="column stack" role="group" aria-label="Stack {index + 1}">
  <div class="row heading">
    <Disclosure label={nameOfStack(stack)} bind:isOpen />
    <p class={slip ? 'problem' : 'help clipped'}>{slip ?? summary}</p>
    <button class="button icon" aria-label="Remove this stack" onclick={onremove}>
      <X size={14} />
    </button>
  </div>
  {#if isOpen}
    <div class="field" role="group" aria-labelledby={id}>
      <span {id}>Members</span>
      <div class="members">
        {#each names as name (name)}
          <label class="row">
            <input
              type="checkbox"
              bind:checked={() => members.includes(name), (isTicked) => tick(name, isTicked)}
            />
            <span class="clipped">{name}</span>
          </label>
        {/each}
      </div>
      {#if problemOf('members')}<p class="problem" role="alert">{problemOf('members')}</p>{/if}
    </div>
    <Fields>
      <NumberField
        label="Only the best"
        help="So many of them, by their validation scores."
        placeholder="All"
        value={stack.best}
        problem={problemOf('best')}
        onedit={(best) => edit({ best })}
      />
      <SelectField
        label="Learns from"
        help={stackWording[method].help}
        value={method}
        options={optionsOf(stackWording)}
        onedit={(chosen) => edit({ method: chosen, ...(problemOf('share') && { share: 0.25 }) })}
      />
      {#if method === 'heldBack'}
        <NumberField
          label="Held back"
          unit="%"
          help="Of the training rows."
          value={stack.share}
          problem={problemOf('share')}
          onedit={(share = NaN) => edit({ share })}
        />
      {/if}
      <SelectField
        label="Combined by"
        help={combiner.help}
        value={learner}
        options={[...optionsOf(blendWording), ...learnerOptions(experiment.task)]}
        onedit={(chosen) => edit({ learner: chosen, params: {} })}
      />
      <TextField
        label="Model name"
        help="What it is called in Compare."
        placeholder={nameOfStack({ ...stack, name: undefined })}
        value={stack.name ?? ''}
        onedit={(text) => edit({ name: text.trim() || undefined })}
      />
    </Fields>
    {#if method === 'sameRows'}<Notice tone="warning">{SAME_ROWS_WARNING}</Notice>{/if}
    {#if !isBlend(learner)}
      <SettingForm
        task={experiment.task}
        {learner}
        params={stack.params}
        onedit={(params) => edit({ params })}
      />
    {/if}
  {/if}
</div>

<style>
  .stack {
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--line);
  }

  .heading {
    gap: 0;
    margin: calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
  }

  .heading :global([aria-expanded]) {
    max-width: 60%;
    justify-content: start;
    overflow: hidden;
    color: var(--ink);
    font-size: var(--text-body);
    font-weight: var(--strong);
  }

  .heading p {
    flex: 1;
  }

  .members {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
  }

  label {
    height: 24px;
  }
</style>
