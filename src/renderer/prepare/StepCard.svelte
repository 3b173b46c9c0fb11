<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import { counted } from '../../shared/wording.ts';
  import { formatShare } from '../components/format.ts';
  import StepForm from './form/StepForm.svelte';
  import { formulaMistakes } from './form/values.ts';
  import type { Preparing } from './preparing.svelte.ts';
  import type { ListedStep } from './step-list.ts';
  import StepMenu, { type StepAction } from './StepMenu.svelte';

  interface Props {
    listed: ListedStep;
    preparing: Preparing;
    onaction: (action: StepAction) => void;
    ondragstart: (event: DragEvent) => void;
  }

  const { listed, preparing, onaction, ondragstart }: Props = $props();
  const id = $props.id();

  const { draft, recipe, previewing } = $derived(preparing);
  const { step, index, label, help, summary } = $derived(listed);
  const { error, rows, notes, isSample } = $derived(previewing.reportOf(listed));
  const isSelected = $derived(recipe.place === listed.id);
  const isOpen = $derived(isSelected && recipe.isOpen);
  /** A step that has only just been added is unfinished, not wrong. */
  const isFresh = $derived(isOpen && Object.keys(step).length === 1);

  /** An open form shows a formula's mistake at the formula itself. */
  const isShownInForm = $derived(
    isOpen && formulaMistakes(listed.parameters, step, draft.planned[index].before).includes(error),
  );

  function canDo(action: StepAction): boolean {
    if (action !== 'up' && action !== 'down') return true;
    return recipe.canMove(listed, index + (action === 'up' ? -1 : 1));
  }

  function onkeydown(event: KeyboardEvent): void {
    const actions: Partial<Record<string, StepAction>> = event.altKey
      ? { ArrowUp: 'up', ArrowDown: 'down' }
      : { Delete: 'remove', Backspace: 'remove' };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    onaction(action);
  }
</script>

<div class={['card', { selected: isSelected, off: step.off, broken: error !== null && !isFresh }]}>
  <div class="row top" role="presentation" draggable="true" {ondragstart}>
    <h4>
      <button
        data-place={listed.id}
        aria-expanded={isOpen}
        aria-current={isSelected ? 'step' : undefined}
        aria-describedby="{id}-summary {id}-outcome"
        onclick={() => recipe.select(listed.id, !isOpen)}
        {onkeydown}
      >
        <span class="number figures">{index + 1}<span class="unseen">.</span></span>
        <span class="clipped label">{label}</span>
      </button>
    </h4>
    <input
      type="checkbox"
      role="switch"
      aria-label="Run {label}"
      title={step.off ? 'Switch on' : 'Switch off'}
      bind:checked={() => !step.off, (isOn) => recipe.set(listed, 'off', isOn ? undefined : true)}
    />
    <StepMenu {label} {canDo} {onaction} />
  </div>
  <div id="{id}-summary" class="row help under summary">
    <p class={{ clipped: !isOpen }}>{isOpen ? help : summary}</p>
    {#if !isOpen && notes.length > 1}
      <span class="badge">{counted(notes.length, 'note')}</span>
    {/if}
    {#if !isOpen && rows && rows.in !== rows.out}
      {@const lost = rows.in - rows.out}
      <span class="badge figures">
        −{isSample ? `${formatShare(lost / rows.in)} of the sample` : counted(lost, 'row')}
      </span>
    {/if}
  </div>
  {#if isOpen}
    <div class="column form" onfocusout={() => draft.endTyping()}>
      <StepForm
        {listed}
        choices={previewing.choicesFor(listed)}
        onedit={(name, value, typing) => recipe.set(listed, name, value, typing)}
      />
    </div>
  {/if}
  <!-- Below the form, so that a message that comes and goes moves no field. -->
  <div
    id="{id}-outcome"
    class={['outcome', { under: !isOpen }]}
    aria-live={isOpen ? 'polite' : 'off'}
  >
    {#if error !== null && !isShownInForm}<p class={isFresh ? 'help' : 'problem'}>{error}</p>{/if}
    {#each isOpen || notes.length === 1 ? notes : [] as note, place (place)}
      <p class="note">
        <Info size={13} />
        {isSample ? 'In the sample: ' : ''}{note}
      </p>
    {/each}
  </div>
</div>

<style>
  .card {
    position: relative;
    padding: 3px var(--space-1) 3px var(--space-2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .card:hover {
    border-color: var(--line-strong);
  }

  .card.selected {
    border-color: var(--accent);
    box-shadow: 0 0 0 2px var(--accent-wash);
  }

  .top {
    gap: 6px;
  }

  h4 {
    flex: 1;
    min-width: 0;
    font-weight: var(--medium);
  }

  h4 button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: 26px;
    border-radius: var(--radius);
  }

  /* A closed card takes a click or a drag anywhere. */
  h4 [aria-expanded='false']::after {
    content: '';
    position: absolute;
    inset: 0;
  }

  .top > :global(:not(h4)) {
    position: relative;
    flex: none;
  }

  .number {
    flex: none;
    width: 20px;
    border-radius: 999px;
    background: var(--hover);
    color: var(--ink-soft);
    font-size: var(--text-tiny);
    line-height: 20px;
    text-align: center;
  }

  .selected .number {
    background: var(--accent);
    color: var(--on-accent);
  }

  .broken .number {
    background: var(--danger);
    color: var(--surface);
  }

  .off .label {
    color: var(--ink-faint);
    font-weight: normal;
    text-decoration: line-through;
  }

  .under {
    margin: -2px var(--space-2) 0 28px;
  }

  .summary p {
    flex: 1;
  }

  .summary,
  .outcome p {
    padding-bottom: var(--space-1);
  }

  .form {
    gap: var(--space-3);
    margin: var(--space-1) var(--space-2) var(--space-2) var(--space-1);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  .outcome:not(.under) {
    margin: 0 var(--space-2) 0 var(--space-1);
  }

  .note :global(svg) {
    margin-top: 2px;
    color: var(--warning);
  }

  .note {
    display: flex;
    gap: 6px;
    color: var(--ink-soft);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }

  [role='switch'] {
    width: 24px;
    height: 14px;
    border-radius: 999px;
    appearance: none;
    background: radial-gradient(circle, var(--surface) 4.5px, transparent 5.5px) left / 14px
      no-repeat var(--series-data);
    cursor: pointer;
  }

  [role='switch']:checked {
    background-color: var(--accent);
    background-position: right;
  }

  @media (forced-colors: active) {
    [role='switch'] {
      appearance: auto;
    }
  }
</style>
