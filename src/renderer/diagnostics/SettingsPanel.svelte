<script lang="ts">
  import { differingSettings } from '../../shared/diagnostics/settings.ts';
  import type { Entry } from '../compare/entries.ts';
  import Panel from '../components/Panel.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import ModelName from './ModelName.svelte';

  const { entries }: { entries: Entry[] } = $props();
  const settings = $derived(differingSettings(entries));
  const groups = $derived([...Map.groupBy(settings, ({ group }) => group)]);
</script>

<Panel
  title={entries.length > 1 ? 'Settings that differ' : 'Settings'}
  help={entries.length === 1
    ? undefined
    : settings.length === 0
      ? 'None does.'
      : 'A dash is a setting that the model does not have. Parameters that are at their defaults throughout are left out.'}
  flush
>
  {#snippet actions()}
    <SaveTable
      name="settings"
      rows={() => [
        ['Group', 'Setting', ...entries.map(({ model }) => model.name)],
        ...settings.map(({ group, label, values }) => [group, label, ...values]),
      ]}
    />
  {/snippet}
  {#if settings.length > 0}
    <table>
      <thead>
        <tr>
          <th scope="col" class="setting">Setting</th>
          {#each entries as { model, look } (model.id)}
            <th scope="col"><ModelName name={model.name} {look} /></th>
          {/each}
        </tr>
      </thead>
      {#each groups as [group, rows] (group)}
        <tbody>
          <tr><th scope="rowgroup" colspan={entries.length + 1} class="group">{group}</th></tr>
          {#each rows as { label, values } (label)}
            <tr>
              <th scope="row">{label}</th>
              {#each values as value, place (place)}
                <td class:help={value === null}>{value ?? '–'}</td>
              {/each}
            </tr>
          {/each}
        </tbody>
      {/each}
    </table>
  {/if}
</Panel>

<style>
  table {
    font-size: var(--text-small);
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  tbody :is(th, td) {
    padding-block: var(--space-1);
    vertical-align: top;
  }

  .setting {
    width: 230px;
  }

  .group {
    background: var(--sunken);
    color: var(--ink-soft);
    font-weight: var(--medium);
  }
</style>
