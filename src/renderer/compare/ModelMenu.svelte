<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import PackageOpen from '@lucide/svelte/icons/package-open';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Star from '@lucide/svelte/icons/star';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { DropdownMenu } from 'bits-ui';
  import type { Listed } from './entries.ts';
  import type { ModelActions } from './model-actions.svelte.ts';

  const { run, model, actions }: Listed & { actions: ModelActions } = $props();

  let trigger = $state<HTMLElement | null>(null);

  /** A dialog gives the focus back to what had it, and the menu's items will be gone by then. */
  function show(kind: 'edit' | 'export' | 'delete'): void {
    trigger?.focus();
    actions.show({ kind, run, model });
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class="button icon" aria-label="More for {model.name}" bind:ref={trigger}>
    <Ellipsis size={15} />
  </DropdownMenu.Trigger>
  <DropdownMenu.Content class="popover menu" align="end" sideOffset={4} preventScroll={false}>
    <DropdownMenu.Item onSelect={() => show('edit')}>
      <Pencil size={14} /> Rename or annotate…
    </DropdownMenu.Item>
    <DropdownMenu.Item onSelect={() => actions.toggleStar(model)}>
      <Star size={14} />
      {model.isStarred ? 'Remove the star' : 'Star'}
    </DropdownMenu.Item>
    <DropdownMenu.Item onSelect={() => show('export')}>
      <PackageOpen size={14} /> Export…
    </DropdownMenu.Item>
    <hr />
    <DropdownMenu.Item onSelect={() => show('delete')}>
      <Trash size={14} /> Delete…
    </DropdownMenu.Item>
  </DropdownMenu.Content>
</DropdownMenu.Root>
