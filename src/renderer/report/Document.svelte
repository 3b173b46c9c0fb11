<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Report } from '../../shared/report/report.ts';
  import { importanceChart, importanceHeight } from '../charts/importance.ts';
  import { entrantOf } from '../results/entrants.ts';
  import mark from '../shell/mark.svg?inline';
  import Cautions from './Cautions.svelte';
  import Data from './Data.svelte';
  import Figure from './Figure.svelte';
  import Leaderboard from './Leaderboard.svelte';
  import Model from './Model.svelte';
  import Recipe from './Recipe.svelte';
  import Search from './Search.svelte';
  import Section from './Section.svelte';
  import Split from './Split.svelte';
  import { subjectOf } from './subject.ts';
  import Summary from './Summary.svelte';

  /** In pixels. A taller one would often leave half a page blank. */
  const TALLEST_CHART = 340;

  const { report }: { report: Report } = $props();
  const { project, dataset, run, board, importance } = $derived(report);
  const subject = $derived(subjectOf(report));
  const title = $derived(run ? `Predicting ${run.experiment.target}` : dataset.name);

  const findings = $derived(run?.findings ?? []);
  const warnings = $derived(
    [...new Set([...(run?.warnings ?? []), ...dataset.warnings])].filter((warning) =>
      findings.every(({ message }) => message !== warning),
    ),
  );

  const sections: { id: string; title: string; content: Snippet }[] = $derived(
    [
      findings.length + warnings.length > 0 && {
        id: 'warnings',
        title: 'Warnings',
        content: cautions,
      },
      board && { id: 'leaderboard', title: 'Leaderboard', content: leaderboard },
      subject && { id: 'model', title: 'The model', content: model },
      { id: 'data', title: 'Data', content: data },
      run && { id: 'recipe', title: 'Recipe', content: recipe },
      run && { id: 'split', title: 'Split', content: split },
      run && { id: 'search', title: 'Search', content: search },
    ].filter((section) => !!section),
  );

  function formatDay(iso: string): string {
    const time = new Date(iso);
    return Number.isNaN(time.getTime())
      ? iso
      : time.toLocaleDateString('en-US', { dateStyle: 'long' });
  }
</script>

{#snippet cautions()}<Cautions {findings} {warnings} />{/snippet}
{#snippet leaderboard()}{#if board}<Leaderboard {report} {board} />{/if}{/snippet}
{#snippet model()}
  {#if subject}
    {@const look = entrantOf(subject.run, subject.model)}
    <Model {report} {subject} />
    {#if importance && importance.columns.length > 0}
      <Figure
        title="What it relies on"
        help={importance.notes.join(' ')}
        height={Math.min(importanceHeight(importance), TALLEST_CHART)}
        options={(theme) => importanceChart(importance, theme.colourOf(look), theme)}
      />
    {/if}
  {/if}
{/snippet}
{#snippet data()}<Data {dataset} {run} />{/snippet}
{#snippet recipe()}{#if run}<Recipe {run} />{/if}{/snippet}
{#snippet split()}{#if run}<Split {run} />{/if}{/snippet}
{#snippet search()}{#if run}<Search {run} />{/if}{/snippet}

<svelte:head><title>{title} – {project}</title></svelte:head>

<main>
  <header>
    <p class="row help masthead">
      <img src={mark} alt="" width="16" height="16" />
      <span class="maker">Cairn report</span>
      {formatDay(report.writtenAt)}
    </p>
    <h1>{title}</h1>
    <p class="origin">
      {project}{run ? ` · ${run.name}, trained on ${formatDay(run.startedAt)}` : ''}
    </p>
  </header>
  <Summary {report} />
  {#if sections.length > 2}
    <nav class="row" aria-label="Contents">
      {#each sections as { id, title }, place (id)}
        <a href="#{id}"><span class="help">{place + 1}</span> {title}</a>
      {/each}
    </nav>
  {/if}
  {#each sections as { id, title, content } (id)}
    <Section {id} {title}>{@render content()}</Section>
  {/each}
</main>

<style>
  .masthead {
    margin-bottom: var(--space-5);
  }

  .maker {
    flex: 1;
    color: var(--ink);
    font-weight: var(--medium);
  }

  h1 {
    font-size: 32px;
    letter-spacing: -0.025em;
    line-height: 1.2;
  }

  .origin {
    margin-top: var(--space-1);
    color: var(--ink-faint);
  }

  nav {
    flex-wrap: wrap;
    gap: var(--space-1) 20px;
    margin-top: var(--space-5);
    font-size: var(--text-body);
  }

  @media print {
    nav {
      display: none;
    }
  }
</style>
