<!-- @component The menu bar's actions within the page, since a browser has no bar to put them in. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Menu from '@lucide/svelte/icons/menu';
  import { DropdownMenu } from 'bits-ui';
  import { actions, formatShortcut, MENUS, type ActionName } from '../../shared/desktop/actions.ts';
  import type { Commands } from './commands.svelte.ts';
  import { isMac } from './platform.ts';

  const { commands }: { commands: Commands } = $props();

  let trigger = $state<HTMLElement | null>(null);

  /** A dialog gives the focus back to what had it, and the menu's items will be gone by then. */
  function choose(name: ActionName): void {
    trigger?.focus();
    commands.perform(name);
  }
</script>

{#snippet items(groups: ActionName[][])}
  {#each groups as group, place (place)}
    {#if place > 0}<hr />{/if}
    {#each group as name (name)}
      {@const { label, shortcut } = actions[name]}
      <DropdownMenu.Item disabled={!commands.enabled.includes(name)} onSelect={() => choose(name)}>
        {label}
        {#if shortcut && !shortcut.isReserved}
          <kbd class="help">{formatShortcut(shortcut, isMac)}</kbd>
        {/if}
      </DropdownMenu.Item>
    {/each}
  {/each}
{/snippet}

<nav aria-label="Cairn">
  <DropdownMenu.Root>
    <DropdownMenu.Trigger class="row opener" bind:ref={trigger}>
      <Menu size={16} /> Menu
    </DropdownMenu.Trigger>
    <DropdownMenu.Content
      class="popover menu"
      side="top"
      align="start"
      sideOffset={4}
      preventScroll={false}
    >
      {#each Object.entries(MENUS) as [title, groups] (title)}
        <DropdownMenu.Sub>
          <DropdownMenu.SubTrigger>{title} <ChevronRight size={14} /></DropdownMenu.SubTrigger>
          <DropdownMenu.SubContent
            class="popover menu"
            align="start"
            alignOffset={-5}
            sideOffset={6}
            collisionPadding={8}
          >
            {@render items(groups)}
          </DropdownMenu.SubContent>
        </DropdownMenu.Sub>
      {/each}
      <hr />
      {@render items([['showSettings'], ['showCheckup', 'showLog', 'showAbout']])}
    </DropdownMenu.Content>
  </DropdownMenu.Root>
</nav>

<style>
  nav {
    padding: 0 var(--space-2);
  }

  nav :global(.opener) {
    gap: 10px;
    width: 100%;
    height: 32px;
    padding: 0 10px;
    border-radius: var(--radius);
    color: var(--ink-soft);
    font-weight: var(--medium);
  }

  nav :global(.opener:hover),
  nav :global([data-state='open']:not(.menu)) {
    background: var(--hover);
  }

  nav :global([role='menuitem']) {
    justify-content: space-between;
  }

  nav :global([data-disabled]) {
    opacity: 0.45;
    cursor: default;
  }

  kbd {
    font-family: inherit;
  }
</style>
