<script lang="ts" module>
  /** One without a value is left out. */
  export type Fact = [label: string, value: string | false | undefined];
</script>

<script lang="ts">
  const { facts }: { facts: Fact[] } = $props();
</script>

<table>
  <tbody>
    {#each facts as [label, value], place (place)}
      {#if value}<tr><th scope="row">{label}</th><td>{value}</td></tr>{/if}
    {/each}
  </tbody>
</table>

<style>
  th {
    width: 132px;
    color: var(--ink-soft);
  }
</style>
