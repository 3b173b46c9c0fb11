<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';

  interface Props {
    Icon: LucideIcon;
    title: string;
    help: string;
    action: string;
    onaction: () => void;
  }

  const { Icon, title, help, action, onaction }: Props = $props();
</script>

<div class="empty">
  <span class="mark"><Icon size={22} strokeWidth={1.5} /></span>
  <h2>{title}</h2>
  <p>{help}</p>
  <button class="button primary" onclick={onaction}>{action}</button>
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    max-width: 380px;
    margin: auto;
    padding: var(--space-6) 0;
    text-align: center;
  }

  .mark {
    display: flex;
    margin-bottom: var(--space-1);
    padding: var(--space-3);
    border-radius: var(--radius-large);
    background: var(--accent-wash);
    color: var(--accent-ink);
  }

  h2 {
    font-size: var(--text-large);
  }

  p {
    margin-bottom: var(--space-2);
    color: var(--ink-faint);
  }
</style>
