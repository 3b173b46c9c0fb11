<!-- @component All that a formula can say, to search or to read through. -->
<script lang="ts">
  import {
    aliases,
    functionGroups,
    functionNames,
    functions,
    signatureOf,
    type FunctionName,
  } from '../../../shared/formula/functions.ts';
  import Dialog from '../../components/Dialog.svelte';

  interface Props {
    onchoose: (name: FunctionName) => void;
    onclose: () => void;
  }

  const { onchoose, onclose }: Props = $props();

  const BASICS = [
    ['price  `unit price`', 'A column. A name with spaces or marks goes in backticks.'],
    ['"Ely"  "2024-03-01"', 'Text, dates and times go in quotes.'],
    ['+ - * / % ^', 'Arithmetic, with remainder and power. + also joins texts.'],
    ['== != < <= > >=', 'Comparisons. With a missing value, the answer is missing.'],
    ['and  or  not', 'Combine conditions.'],
    ['x in (1, 2, 3)', 'Whether a value is in a list.'],
  ];

  let search = $state('');
  const wanted = $derived(search.trim().toLowerCase());
  const matches = $derived(
    functionNames.filter((name) =>
      [name, functions[name].help, ...(aliases[name] ?? [])].some((text) =>
        text.toLowerCase().includes(wanted),
      ),
    ),
  );
</script>

<Dialog title="Functions" summary="Choose one to put it in the formula." size="large" {onclose}>
  <input
    type="search"
    aria-label="Find a function"
    placeholder="Find a function"
    data-initial
    bind:value={search}
  />
  <div class="column groups">
    {#if wanted === ''}
      <section>
        <h3>Basics</h3>
        <ul>
          {#each BASICS as [example, help] (example)}
            <li class="entry"><code>{example}</code> <span>{help}</span></li>
          {/each}
        </ul>
      </section>
    {/if}
    {#each functionGroups as group (group)}
      {@const names = matches.filter((name) => functions[name].group === group)}
      {#if names.length > 0}
        <section>
          <h3>{group}</h3>
          <ul>
            {#each names as name (name)}
              <li>
                <button class="entry" onclick={() => onchoose(name)}>
                  <code>{signatureOf(name)}</code> <span>{functions[name].help}</span>
                </button>
              </li>
            {/each}
          </ul>
        </section>
      {/if}
    {/each}
    {#if matches.length === 0}<p class="help">No function matches. Try another word.</p>{/if}
  </div>
</Dialog>

<style>
  input {
    flex: none;
  }

  .groups {
    height: 520px;
    padding: 3px;
    overflow-y: auto;
  }

  h3 {
    padding: 0 var(--space-2) var(--space-1);
  }

  .entry {
    display: grid;
    grid-template-columns: 300px minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-3);
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }

  button code {
    color: var(--accent-ink);
  }

  code {
    font: var(--text-small) var(--font-formula);
    white-space: pre-wrap;
  }

  span {
    color: var(--ink-soft);
  }
</style>
