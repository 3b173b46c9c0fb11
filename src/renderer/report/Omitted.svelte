<!-- @component Says how much of a long list the report leaves out. -->
<script lang="ts">
  import { counted } from '../../shared/wording.ts';

  interface Props {
    shown: number;
    total: number;
    noun: string;
    plural?: string;
  }

  const { shown, total, noun, plural = `${noun}s` }: Props = $props();
</script>

{#if total > shown}
  <p class="help">Not listed: {counted(total - shown, `more ${noun}`, `more ${plural}`)}.</p>
{/if}
