<script lang="ts">
  import { describeValidation, type Split, type SplitMethod } from '../../shared/split.ts';
  import { CLUSTERS, sketchSplit } from './split-sketch.ts';

  const { split, by }: { split: Split; by: SplitMethod } = $props();

  const ACROSS = {
    random: 'Rows',
    stratified: 'Rows, by their target',
    group: 'Rows, in their groups',
    time: 'Rows, earliest first',
  };
  const USES = { train: 'Train', validation: 'Validate', test: 'Test' };

  const lines = $derived(sketchSplit(split, by));
  const starts = $derived(
    CLUSTERS[by].map((_, at, sizes) => sizes.slice(0, at).reduce((sum, size) => sum + size, 0)),
  );
</script>

<figure>
  <div class="lines" role="img" aria-label="A sketch of {describeValidation({ ...split, by })}">
    {#each lines as uses, line (line)}
      <div class="line">
        {#each uses as use, row (row)}
          <span class={[use, { first: row > 0 && starts.includes(row) }]}></span>
        {/each}
      </div>
    {/each}
  </div>
  <figcaption class="help">
    <p class="row key">
      {#each Object.entries(USES) as [use, label] (use)}
        {#if lines.flat().some((each) => each === use)}
          <span class="row"><span class="mark {use}"></span>{label}</span>
        {/if}
      {/each}
    </p>
    {ACROSS[by]}{lines.length > 1 ? '; a line for each fold' : ''}.
  </figcaption>
</figure>

<style>
  figure {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-3) var(--space-2);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .lines {
    display: grid;
    gap: 3px;
  }

  .line {
    display: flex;
    gap: 1px;
  }

  .line span,
  .mark {
    height: 9px;
    border-radius: 2px;
    forced-color-adjust: none;
  }

  .line span {
    flex: 1;
  }

  .mark {
    width: 9px;
  }

  .first {
    margin-left: var(--space-1);
  }

  .key {
    gap: var(--space-3);
  }

  .key .row {
    gap: var(--space-1);
  }

  .train {
    background: var(--line-strong);
  }

  .validation {
    background: var(--accent);
  }

  .test {
    background: var(--ink-soft);
  }

  .unused {
    box-shadow: inset 0 0 0 1px var(--line);
  }
</style>
