<!-- @component Sees that a fault is in the log, and leads there. -->
<script lang="ts">
  import type { Failure } from '../../shared/errors.ts';
  import { logFault, offeredLog } from './faults.ts';

  const { failure }: { failure: Failure } = $props();
  const showLog = offeredLog();

  $effect(() => logFault(failure));
</script>

<button type="button" aria-haspopup="dialog" onclick={showLog}>Show the log</button>

<style>
  button {
    color: var(--accent-ink);
    text-decoration: underline;
  }
</style>
