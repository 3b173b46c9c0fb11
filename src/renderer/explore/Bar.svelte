<!-- @component A figure, and a bar of its size: from 0 to 1, or from −1 to 1 if it is signed. -->
<script lang="ts">
  interface Props {
    value: number | null;
    text: string;
    isSigned?: boolean;
  }

  const { value, text, isSigned = false }: Props = $props();
  const length = $derived(Math.abs(value ?? 0) * (isSigned ? 50 : 100));
  const isNegative = $derived((value ?? 0) < 0);
</script>

<div class="row">
  <span class="text figures">{text}</span>
  <span class="track" class:signed={isSigned}>
    {#if value}
      <span
        class="bar"
        class:negative={isNegative}
        style:width="{length}%"
        style:left="{isSigned ? 50 - (isNegative ? length : 0) : 0}%"
      ></span>
    {/if}
  </span>
</div>

<style>
  .text {
    width: 52px;
    text-align: right;
  }

  .track {
    position: relative;
    flex: 1;
    height: 10px;
    border-radius: 2px;
    background: var(--hover);
  }

  .bar {
    position: absolute;
    min-width: 1px;
    height: 100%;
    border-radius: 2px;
    background: var(--accent-ink);
  }

  .signed {
    background: linear-gradient(var(--line), var(--line)) center / 100% 1px no-repeat;
  }

  .signed::after {
    content: '';
    position: absolute;
    inset: -4px auto -4px 50%;
    border-left: 1px solid var(--line-strong);
  }

  .signed .bar {
    background: var(--series-3);
  }

  .signed .negative {
    background: var(--series-0);
  }
</style>
