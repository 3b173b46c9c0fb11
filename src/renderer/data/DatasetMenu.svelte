<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import Pencil from '@lucide/svelte/icons/pencil';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Settings from '@lucide/svelte/icons/settings-2';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { DropdownMenu } from 'bits-ui';

  export type MenuChoice = 'settings' | 'refresh' | 'rename' | 'remove' | 'folder';

  const { disabled, onchoose }: { disabled: boolean; onchoose: (choice: MenuChoice) => void } =
    $props();

  const items = [
    { choice: 'settings', label: 'Import settings…', Icon: Settings },
    { choice: 'refresh', label: 'Refresh from source', Icon: RefreshCw },
    { choice: 'rename', label: 'Rename…', Icon: Pencil },
    { choice: 'remove', label: 'Remove…', Icon: Trash },
    { choice: 'folder', label: 'Add a folder…', Icon: FolderPlus },
  ] as const;

  let trigger = $state<HTMLElement | null>(null);

  /** A dialog gives the focus back to what had it, and the menu's items will be gone by then. */
  function choose(choice: MenuChoice): void {
    trigger?.focus();
    onchoose(choice);
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class="button" aria-label="More actions" {disabled} bind:ref={trigger}>
    <Ellipsis size={15} />
  </DropdownMenu.Trigger>
  <DropdownMenu.Content class="popover menu" align="end" sideOffset={4} preventScroll={false}>
    {#each items as { choice, label, Icon } (choice)}
      {#if choice === 'folder'}<hr />{/if}
      <DropdownMenu.Item onSelect={() => choose(choice)}>
        <Icon size={14} />
        {label}
      </DropdownMenu.Item>
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>
