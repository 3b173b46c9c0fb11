<script lang="ts">
  import { describeHost, type HostFacts } from '../../shared/desktop/checkup.ts';

  const { facts }: { facts: HostFacts } = $props();
</script>

<dl>
  {#each describeHost(facts) as [label, text] (label)}
    <dt class="help">{label}</dt>
    <dd>{text}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: 128px minmax(0, 1fr);
    gap: 2px var(--space-2);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
    font-size: var(--text-small);
  }
</style>
