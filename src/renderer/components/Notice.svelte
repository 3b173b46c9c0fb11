<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  interface Props {
    tone: 'danger' | 'warning' | 'plain';
    actions?: Snippet;
    children: Snippet;
  }

  const { tone, actions, children }: Props = $props();
  const Icon = $derived({ danger: CircleAlert, warning: TriangleAlert, plain: Info }[tone]);
</script>

<div class="notice {tone}" role={tone === 'danger' ? 'alert' : 'status'}>
  <span class="mark"><Icon size={15} /></span>
  <div class="text">{@render children()}</div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    --tone: var(--ink-faint);
    display: flex;
    flex: none;
    align-items: flex-start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .danger {
    --tone: var(--danger);
    background: var(--danger-wash);
  }

  .warning {
    --tone: var(--warning);
    background: var(--warning-wash);
  }

  .mark {
    display: flex;
    padding-top: 2px;
    color: var(--tone);
  }

  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .actions {
    flex: none;
    margin: -4px -6px -4px 0;
  }
</style>
