<script lang="ts">
  import { Popover } from 'bits-ui';
  import { formatCount, listed } from '../../shared/wording.ts';

  interface Props {
    label: string;
    help: string;
    names: string[];
    chosen: string[];
    /** What the button says. By default, the chosen names. */
    summary?: string;
    onedit: (names: string[], chosen: boolean) => void;
  }

  const { label, help, names, chosen, summary, onedit }: Props = $props();
  const id = $props.id();

  const MOST_SHOWN = 200;
  let search = $state('');
  const chosenNames = $derived(new Set(chosen));
  /** In a list too long to draw, the chosen come first: as at its opening, so that none jumps. */
  let leading = $state.raw<string[]>([]);
  const matches = $derived(
    names.filter((name) => name.toLowerCase().includes(search.toLowerCase())),
  );
  const shown = $derived.by(() => {
    const first = leading.filter((name) => matches.includes(name));
    return [...new Set([...first, ...matches])].slice(0, MOST_SHOWN);
  });

  function onOpenChange(): void {
    search = '';
    leading = names.length > MOST_SHOWN && chosen.length < MOST_SHOWN / 2 ? chosen : [];
  }
</script>

<div class="field">
  <span id="{id}-label">{label}</span>
  <Popover.Root {onOpenChange}>
    <Popover.Trigger class="picker" aria-labelledby="{id}-label {id}-summary">
      <span id="{id}-summary" class="clipped">{summary ?? (listed(chosen, 3) || 'None')}</span>
    </Popover.Trigger>
    <Popover.Portal>
      <Popover.Content
        class="popover"
        role="dialog"
        aria-label={label}
        align="start"
        sideOffset={4}
      >
        <input
          type="search"
          aria-label="Find a column"
          placeholder="Find a column"
          bind:value={search}
        />
        <ul>
          {#each shown as name (name)}
            <li>
              <label class="row">
                <input
                  type="checkbox"
                  bind:checked={() => chosenNames.has(name), (checked) => onedit([name], checked)}
                />
                <span class="clipped" title={name}>{name}</span>
              </label>
            </li>
          {:else}
            <li class="help">No column matches.</li>
          {/each}
          {#if matches.length > MOST_SHOWN}
            <li class="help">Type to find the other {formatCount(matches.length - MOST_SHOWN)}.</li>
          {/if}
        </ul>
        <div class="row">
          <button class="button quiet" onclick={() => onedit(matches, true)}>Tick all</button>
          <button class="button quiet" onclick={() => onedit(matches, false)}>Untick all</button>
        </div>
      </Popover.Content>
    </Popover.Portal>
  </Popover.Root>
  <p class="help">{help}</p>
</div>

<style>
  ul {
    max-height: min(320px, 40vh);
    overflow-y: auto;
    border-bottom: 1px solid var(--line);
  }

  label,
  li.help {
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
  }

  label:hover {
    background: var(--hover);
  }
</style>
