<script lang="ts">
  import type { ColumnSummary } from '../../shared/table.ts';
  import { formatEnd, typeLabels } from '../components/column-types.ts';
  import { formatShare } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import { rolesOpenTo, type Role } from '../state/roles.ts';

  interface Props {
    draft: Draft;
    /** The table after the row steps, once it is known. */
    table: { rows: number; columns: readonly ColumnSummary[] } | undefined;
  }

  const { draft, table }: Props = $props();
  const summaries = $derived(new Map(table?.columns.map((column) => [column.name, column])));

  const roleLabels: Record<Role, string> = {
    target: 'Target',
    number: 'Use as number',
    category: 'Use as category',
    ignored: 'Ignore',
  };

  let search = $state('');
  let shown = $state(100);
  const matches = $derived(
    draft.columns.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())),
  );

  function describeValues({ type, min, max, commonest }: ColumnSummary): string {
    if (min !== undefined && max !== undefined) {
      return `${formatEnd(type, min)} to ${formatEnd(type, max)}`;
    }
    return commonest?.map(({ value }) => value).join(', ') || 'no values';
  }
</script>

<Panel
  title="Columns"
  help="A number has a size and an order. A category is only a label, even if written in digits, like a postcode."
  flush
>
  {#snippet actions()}
    <input
      type="search"
      aria-label="Find a column"
      placeholder="Find a column"
      bind:value={search}
    />
  {/snippet}
  <table>
    <thead>
      <tr>
        <th>Column</th>
        <th class="number missing">Missing</th>
        <th class="role">Role</th>
      </tr>
    </thead>
    <tbody>
      {#each matches.slice(0, shown) as column (column.name)}
        {@const role = draft.roleOf(column)}
        {@const summary = summaries.get(column.name)}
        <tr class={role}>
          <th scope="row">
            <div class="name clipped" title={column.name}>{column.name}</div>
            <div class="help clipped">
              {typeLabels[column.type]}{summary ? ` · ${describeValues(summary)}` : ''}
            </div>
          </th>
          <td class="number help">
            {table && summary?.missing ? formatShare(summary.missing / table.rows) : '–'}
          </td>
          <td>
            <select
              aria-label="Role of {column.name}"
              bind:value={() => role, (chosen) => draft.setRole(column, chosen)}
            >
              {#each rolesOpenTo(column) as option (option)}
                <option value={option}>{roleLabels[option]}</option>
              {/each}
            </select>
          </td>
        </tr>
      {:else}
        <tr><td colspan="3" class="help">No column matches.</td></tr>
      {/each}
    </tbody>
  </table>
  <ShowMore bind:shown total={matches.length} />
</Panel>

<style>
  table {
    table-layout: fixed;
  }

  .missing {
    width: 80px;
  }

  .role {
    width: 180px;
  }

  select {
    width: 100%;
  }

  .name {
    font-weight: var(--medium);
  }

  .target {
    background: var(--accent-wash);
  }

  .target :is(.name, select) {
    color: var(--accent-ink);
  }

  .ignored :is(.name, select) {
    color: var(--ink-faint);
  }

  .ignored .name {
    font-weight: normal;
    text-decoration: line-through;
  }
</style>
