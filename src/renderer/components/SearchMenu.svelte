<!-- @component A button that opens a list of options, narrowed by typing. -->
<script lang="ts">
  import { Command, Popover } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../shared/wording.ts';
  import { searchOptions, type SearchOption } from './search-options.ts';

  interface Props {
    /** Names the list. */
    label: string;
    placeholder: string;
    options: SearchOption[];
    trigger: Popover.TriggerProps;
    onchoose: (value: string) => void;
    /** Runs in place of giving the focus back to the button, after a choice. */
    onchosen?: () => void;
    children: Snippet;
  }

  const { label, placeholder, options, trigger, onchoose, onchosen, children }: Props = $props();

  const MOST_SHOWN = 100;
  let isOpen = $state(false);
  let search = $state('');
  let hasChosen = false;

  const matches = $derived(searchOptions(options, search));
  // Search results are in the order of their fit, which headings would break up.
  const groups = $derived(
    Map.groupBy(matches.slice(0, MOST_SHOWN), ({ group }) => (search ? undefined : group)),
  );
  const isWide = $derived(options.some(({ help }) => help));

  function choose(value: string): void {
    hasChosen = true;
    isOpen = false;
    onchoose(value);
  }

  function onCloseAutoFocus(event: Event): void {
    if (!hasChosen || !onchosen) return;
    event.preventDefault();
    onchosen();
  }

  function onOpenChange(): void {
    search = '';
    hasChosen = false;
  }
</script>

<Popover.Root bind:open={isOpen} {onOpenChange}>
  <Popover.Trigger {...trigger}>{@render children()}</Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class={['popover search-menu', { wide: isWide }]}
      role="dialog"
      aria-label={label}
      align="start"
      sideOffset={4}
      collisionPadding={8}
      {onCloseAutoFocus}
    >
      <Command.Root label={placeholder} shouldFilter={false} vimBindings={false} loop>
        <Command.Input type="search" {placeholder} bind:value={search} />
        <Command.List aria-label={label} tabindex={0} hidden={matches.length === 0}>
          <Command.Viewport>
            {#key search}
              {#each groups as [heading, members] (heading)}
                <Command.Group value={heading ?? label}>
                  <Command.GroupHeading class={heading ? 'help' : 'unseen'}>
                    {heading ?? label}
                  </Command.GroupHeading>
                  <Command.GroupItems>
                    {#each members as option (option.value)}
                      <Command.Item
                        value="option-{matches.indexOf(option)}"
                        onSelect={() => choose(option.value)}
                      >
                        <div class="row">
                          <span class="clipped name" title={option.label}>{option.label}</span>
                          {#if option.tag}<span class="help">{option.tag}</span>{/if}
                        </div>
                        {#if option.help}<p class="help">{option.help}</p>{/if}
                      </Command.Item>
                    {/each}
                  </Command.GroupItems>
                </Command.Group>
              {/each}
            {/key}
          </Command.Viewport>
        </Command.List>
        {#if matches.length === 0}
          <p class="help rest">{options.length > 0 ? 'Nothing matches.' : 'There are none.'}</p>
        {:else if matches.length > MOST_SHOWN}
          <p class="help rest">
            Type to find the other {formatCount(matches.length - MOST_SHOWN)}.
          </p>
        {/if}
      </Command.Root>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  :global {
    .search-menu.wide {
      width: 420px;
    }

    .search-menu.wide .name {
      font-weight: var(--medium);
    }

    .search-menu [role='listbox'] {
      max-height: min(480px, var(--bits-popover-content-available-height) - 90px);
      margin-top: var(--space-1);
      overflow-y: auto;
    }

    .search-menu [data-command-group-heading].help {
      padding: var(--space-2) var(--space-2) 2px;
      color: var(--accent-ink);
      font-weight: var(--medium);
    }

    .search-menu [role='option'] {
      padding: var(--space-1) var(--space-2);
      border-radius: var(--radius);
      cursor: pointer;
    }

    .search-menu [data-selected] {
      background: var(--hover);
    }
  }

  .name {
    flex: 1;
  }

  .rest {
    padding: var(--space-2) var(--space-2) var(--space-1);
  }
</style>
