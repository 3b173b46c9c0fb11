<!-- @component The choices that both tabs share, in a row with any of the tab's own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { HIGHEST_LEVEL, USUAL_LEVEL } from '../../shared/predict/results.ts';
  import NumberField from '../components/NumberField.svelte';
  import ModelField from './ModelField.svelte';
  import type { Predictor } from './predictor.svelte.ts';

  const { predictor, children }: { predictor: Predictor; children?: Snippet } = $props();

  /** The 9 on the way to 95 must not have a large file predicted again. */
  const PAUSE_MILLISECONDS = 400;
  let pause: ReturnType<typeof setTimeout> | undefined;
  let typed = $derived(predictor.interval ?? USUAL_LEVEL);
  const isValid = $derived(typed > 0 && typed <= HIGHEST_LEVEL);

  function edit(level = USUAL_LEVEL): void {
    typed = level;
    clearTimeout(pause);
    if (isValid) pause = setTimeout(() => predictor.setInterval(level), PAUSE_MILLISECONDS);
  }
</script>

<div class="choices">
  <div class="model"><ModelField {predictor} /></div>
  {#if predictor.predictsNumbers}
    <div class="level">
      <NumberField
        label="Interval"
        help="Of true values that it should hold."
        unit="%"
        value={typed}
        placeholder="90"
        problem={isValid ? null : 'Use more than 0, up to 99.9.'}
        onedit={edit}
      />
    </div>
  {/if}
  {@render children?.()}
</div>

<style>
  .choices {
    display: flex;
    flex: none;
    gap: var(--space-4);
  }

  .model {
    flex: 0 1 340px;
    min-width: 0;
  }

  .level {
    flex: 0 0 200px;
  }
</style>
