<!-- @component A step's form, made wholly from its description. -->
<script lang="ts">
  import type { FieldValue, ParameterValue } from '../../../shared/parameters.ts';
  import CheckField from '../../components/CheckField.svelte';
  import type { ListedStep } from '../step-list.ts';
  import RecordsField from './RecordsField.svelte';
  import ValueField from './ValueField.svelte';
  import { columnsFor, isInForce, namesColumns, valueOf, type Choices } from './values.ts';

  interface Props {
    listed: ListedStep;
    choices: Choices;
    onedit: (name: string, value: ParameterValue | undefined, typing?: string) => void;
  }

  const { listed, choices, onedit }: Props = $props();

  const { step, parameters } = $derived(listed);
  const names = $derived(
    Object.keys(parameters).filter((name) => isInForce(parameters, step, name)),
  );
</script>

{#each names as name (name)}
  {@const parameter = parameters[name]}
  {@const value = valueOf(parameters, step, name)}
  {#if parameter.kind === 'records'}
    <RecordsField
      {parameter}
      records={Array.isArray(value) ? (value as Record<string, FieldValue>[]) : []}
      values={step}
      {choices}
      onedit={(edited, typing) => onedit(name, edited, typing)}
    />
  {:else}
    <ValueField
      {parameter}
      {value}
      columns={columnsFor(parameter, step, choices)}
      tableNames={choices.tableNames}
      onedit={(edited, typing) => onedit(name, edited, typing)}
    />
  {/if}
{/each}
{#if listed.kind === 'row' && (step.optional || namesColumns(parameters))}
  <CheckField
    label="Optional"
    help="Passes over columns that the table lacks, instead of breaking."
    checked={step.optional === true}
    onedit={(isOn) => onedit('optional', isOn || undefined)}
  />
{/if}
