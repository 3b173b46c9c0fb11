<script lang="ts">
  const { fraction }: { fraction: number | null } = $props();
</script>

<div class="row">
  {#if fraction !== null}
    <progress aria-label="Progress of the copy" value={fraction}></progress>
    <span class="help figures">{Math.floor(fraction * 100)}%</span>
  {/if}
</div>

<style>
  div {
    flex: 1;
  }

  progress {
    flex: none;
    width: 160px;
  }
</style>
