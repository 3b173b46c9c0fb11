<!-- @component The models of one cohort, best first. It only shows; controls come as snippets. -->
<script lang="ts">
  import Star from '@lucide/svelte/icons/star';
  import type { Snippet } from 'svelte';
  import type { Cohort, Interval } from '../../shared/compare/board.ts';
  import { SIMPLICITY } from '../../shared/compare/table.ts';
  import { taskOfRun } from '../../shared/compare/scope.ts';
  import { metrics, taskMetrics, type MetricName } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import { SAME_ROWS_WARNING } from '../../shared/stack.ts';
  import { formatBytes } from '../../shared/wording.ts';
  import { familyOf, type Look } from '../components/families.ts';
  import { formatBrief, formatDuration, formatScore } from '../components/format.ts';
  import { describeParts } from '../components/run-wording.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import { entrantOf } from '../results/entrants.ts';
  import type { Listed } from './entries.ts';
  import { spanOf } from './interval-scale.ts';
  import IntervalBar from './IntervalBar.svelte';
  import { describeBehind, describeKind, formatGap, stackOf } from './model-wording.ts';
  import { valuesOf, weightsOf, type BoardView } from './model-wording.ts';

  interface Props {
    cohort: Cohort;
    metric: MetricName;
    /** The cohort's, at least. */
    runs: readonly Run[];
    view?: BoardView;
    lookOf?: (listed: Listed) => Look;
    /** Goes before a model's name. */
    choice?: Snippet<[Listed]>;
    actions?: Snippet<[Listed]>;
  }

  const { cohort, metric, runs, view = 'scores', choice, actions, ...given }: Props = $props();
  const lookOf = $derived(given.lookOf ?? (({ run, model }: Listed) => entrantOf(run, model)));

  /** A model that has just been deleted is still among the standings. */
  const rows = $derived(
    cohort.standings.flatMap((standing) => {
      const run = runs.find(({ id }) => id === standing.run);
      const model = run?.models.find(({ id }) => id === standing.model);
      return run && model ? [{ standing, run, model }] : [];
    }),
  );
  const span = $derived(view === 'scores' ? spanOf(cohort.standings) : null);
  const part = $derived(view === 'scores' || view === 'settings' ? null : view);
</script>

{#snippet heading(label: string, help: string, title?: string)}
  <th scope="col" class="number" {title}>{label} <span class="help">{help}</span></th>
{/snippet}

{#snippet range(interval: Interval | null)}
  {#if interval}
    <span class="help">{formatScore(interval.low)} to {formatScore(interval.high)}</span>
  {/if}
{/snippet}

{#if rows.length > 0}
  {@const captions = describeParts(rows[0].run)}
  {@const allMetrics = taskMetrics[taskOfRun(rows[0].run)]}
  <table>
    <thead>
      <tr>
        <th scope="col">Model</th>
        {#if part}
          {#each allMetrics as name (name)}
            {@render heading(metrics[name].label, metrics[name].better, metrics[name].help)}
          {/each}
        {:else}
          {@render heading('Validation', captions.validation)}
          {#if span}
            <th scope="col" class="drawn">
              95% interval
              <span class="help ends figures">
                <span>{formatBrief(span.low)}</span><span>{formatBrief(span.high)}</span>
              </span>
            </th>
          {/if}
          {#if view === 'settings'}
            <th scope="col" class="setting">Setting, or members’ weights</th>
          {:else}
            {@render heading(
              'Train',
              'and gap',
              'The gap is how much worse validation is. A wide one means memorised rows.',
            )}
            {@render heading('Test', captions.test, 'Nothing is ranked or chosen by it.')}
            {@render heading('Fit time', 'and size')}
          {/if}
        {/if}
        {#if actions}<th scope="col"><span class="unseen">Actions</span></th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each rows as { standing, run, model }, place (model.id)}
        {@const stack = stackOf(run, model)}
        {@const colour = `var(${lookOf({ run, model }).token})`}
        <tr class:best={place === 0}>
          <th scope="row">
            <div class="row model" style:accent-color={colour}>
              {@render choice?.({ run, model })}
              <div>
                <span class="row name">
                  <strong class="clipped" title={model.name}>{model.name}</strong>
                  {#if model.isStarred}
                    <span class="star" role="img" aria-label="Starred">
                      <Star size={12} fill="currentColor" />
                    </span>
                  {/if}
                  {#if place === 0}<span class="badge accent">Best</span>{/if}
                  {#if standing.verdict === 'tie'}
                    <span class="badge" title={describeBehind(standing)}>Tie</span>
                  {/if}
                  {#if standing.isSimplest}
                    <span class="badge simplest" title={SIMPLICITY}>Simplest</span>
                  {/if}
                  {#if stack?.method === 'sameRows'}
                    <span class="badge warning" title={SAME_ROWS_WARNING}>Overfits</span>
                  {/if}
                </span>
                <span class="help clipped" title={familyOf(model.learner).help}>
                  {describeKind(run, model)}{cohort.runs.length > 1 ? ` · ${run.name}` : ''}
                </span>
                {#if model.note}<p class="note" title={model.note}>{model.note}</p>{/if}
              </div>
            </div>
          </th>
          {#if part}
            {#each allMetrics as name (name)}
              <td class="number" class:deciding={name === metric}>
                {formatScore(model[part]?.[name])}
              </td>
            {/each}
          {:else}
            <td class="number" data-part="validation">
              <span class="deciding">{formatScore(standing.validation ?? undefined)}</span>
              {@render range(standing.interval)}
            </td>
            {#if span}
              <td class="drawn" title={describeBehind(standing)}>
                {#if standing.validation !== null}
                  <IntervalBar
                    {span}
                    {colour}
                    score={standing.validation}
                    interval={standing.interval}
                    best={cohort.standings[0].validation ?? standing.validation}
                  />
                {/if}
              </td>
            {/if}
            {#if view === 'settings'}
              <td class="setting">
                <SettingValues values={(stack ? weightsOf : valuesOf)(run, model)} />
              </td>
            {:else}
              <td class="number" data-part="train">
                <span>{formatScore(standing.train ?? undefined)}</span>
                {#if standing.gap !== null}<span class="help">{formatGap(standing.gap)}</span>{/if}
              </td>
              <td class="number" data-part="test">
                <span>{formatScore(standing.test ?? undefined)}</span>
                {@render range(standing.testInterval)}
              </td>
              <td class="number">
                {formatDuration(standing.seconds)}
                <span class="help">{formatBytes(standing.bytes)}</span>
              </td>
            {/if}
          {/if}
          {#if actions}<td class="actions">{@render actions({ run, model })}</td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  thead th {
    vertical-align: bottom;
  }

  .help {
    display: block;
    font-size: var(--text-tiny);
  }

  tr > :first-child {
    padding-right: 0;
  }

  .model {
    gap: 10px;
    width: max-content;
    min-width: 170px;
    max-width: clamp(250px, 22vw, 380px);
  }

  .model > div {
    min-width: 0;
  }

  .name {
    gap: 6px;
  }

  .star {
    display: flex;
    color: var(--warning);
  }

  .simplest {
    background: none;
    box-shadow: inset 0 0 0 1px var(--accent-ink);
    color: var(--accent-ink);
  }

  .note {
    display: -webkit-box;
    overflow: hidden;
    color: var(--ink-soft);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .deciding {
    font-weight: var(--strong);
  }

  .drawn {
    position: relative;
    width: 100%;
    min-width: 110px;
    padding-inline: var(--space-3);
    text-align: center;
  }

  .ends {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
  }

  .setting {
    width: 100%;
  }

  .number {
    padding-inline: var(--space-3) var(--space-1);
  }

  .number:last-child {
    padding-right: var(--space-4);
  }

  .best {
    background: var(--accent-wash);
  }

  .actions {
    width: 1px;
    padding-inline: var(--space-2);
  }
</style>
