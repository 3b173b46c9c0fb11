<script lang="ts">
  import type { Report } from '../../shared/report/report.ts';
  import { counted } from '../../shared/wording.ts';
  import { describeEnding } from '../components/run-wording.ts';
  import { subjectOf } from './subject.ts';
  import { keyFigures, summarise } from './summary.ts';

  const { report }: { report: Report } = $props();
  const { run, board, notes } = $derived(report);
  const subject = $derived(subjectOf(report));
  const isClean = $derived(run?.status === 'finished' && run.findings.length === 0);
  const remarks = $derived(
    [run && describeEnding(run), isClean && 'The leak check has no findings.', ...notes].filter(
      Boolean,
    ),
  );
</script>

<section class="flow" aria-label="Summary">
  {#if run && run.findings.length > 0}
    <p class="caution">
      <strong>The scores may be too good to be true.</strong>
      The leak check has {counted(run.findings.length, 'finding')}: see
      <a href="#warnings">Warnings</a>.
    </p>
  {/if}
  {#each summarise(report) as paragraph, place (place)}
    <p class:opening={place === 0}>{paragraph}</p>
  {/each}
  {#if subject && board}
    <dl class="figures">
      {#each keyFigures(subject, board.metric) as { label, value, help } (label)}
        <div>
          <dt>{label}</dt>
          <dd class="value">{value}</dd>
          <dd class="help">{help}</dd>
        </div>
      {/each}
    </dl>
  {/if}
  {#if remarks.length > 0}<p class="help">{remarks.join(' ')}</p>{/if}
</section>

<style>
  section {
    margin-top: var(--space-5);
  }

  .opening {
    font-size: 16px;
  }

  .caution {
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius);
    background: var(--warning-wash);
  }

  .caution strong {
    color: var(--warning);
  }

  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-3);
    margin-top: 20px;
    break-inside: avoid;
  }

  dl > div {
    flex: 1 1 180px;
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  dl > :first-child {
    border-color: transparent;
    background: var(--accent-wash);
  }

  dt {
    color: var(--ink-soft);
    font-size: var(--text-small);
    font-weight: var(--medium);
  }

  .value {
    font-size: var(--text-display);
    font-weight: var(--strong);
    letter-spacing: -0.02em;
    line-height: 1.3;
  }

  dd.help {
    font-size: var(--text-tiny);
  }
</style>
