<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Copy from '@lucide/svelte/icons/copy';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { DropdownMenu } from 'bits-ui';

  export type StepAction = 'up' | 'down' | 'duplicate' | 'remove';

  interface Props {
    label: string;
    canDo: (action: StepAction) => boolean;
    onaction: (action: StepAction) => void;
  }

  const { label, canDo, onaction }: Props = $props();

  const items = [
    { action: 'up', label: 'Move up', keys: 'Alt+↑', Icon: ArrowUp },
    { action: 'down', label: 'Move down', keys: 'Alt+↓', Icon: ArrowDown },
    { action: 'duplicate', label: 'Duplicate', keys: '', Icon: Copy },
    { action: 'remove', label: 'Remove', keys: 'Delete', Icon: Trash },
  ] as const;

  /** The action places the focus itself. */
  let hasActed = false;

  function act(action: StepAction): void {
    hasActed = true;
    onaction(action);
  }
</script>

<DropdownMenu.Root onOpenChange={(isOpen) => isOpen && (hasActed = false)}>
  <DropdownMenu.Trigger class="button icon" aria-label="Actions for {label}">
    <Ellipsis size={15} />
  </DropdownMenu.Trigger>
  <DropdownMenu.Content
    class="popover menu"
    align="end"
    strategy="fixed"
    preventScroll={false}
    onCloseAutoFocus={(event) => hasActed && event.preventDefault()}
  >
    {#each items as { action, label, keys, Icon } (action)}
      {#if canDo(action)}
        <DropdownMenu.Item onSelect={() => act(action)}>
          <Icon size={14} />
          {label}
          <span class="help" aria-hidden="true">{keys}</span>
        </DropdownMenu.Item>
      {/if}
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  span {
    margin-left: auto;
  }
</style>
