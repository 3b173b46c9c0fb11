<script lang="ts">
  import { readValue, type Parameter, type ParameterValue } from '../../shared/parameters.ts';
  import { listed, quoted } from '../../shared/wording.ts';
  import CheckField from '../components/CheckField.svelte';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { valueProblem } from '../state/checks.ts';
  import { withNames } from '../state/roles.ts';

  interface Props {
    parameter: Parameter;
    /** Undefined stands for the default. */
    value: ParameterValue | undefined;
    columns: string[];
    onedit: (value: ParameterValue | undefined) => void;
  }

  const { parameter, value, columns, onedit }: Props = $props();
  const { label, help } = $derived(parameter);
</script>

{#if parameter.kind === 'columns'}
  {@const chosen = Array.isArray(value) ? (value as string[]) : parameter.default}
  {@const lost = withNames(chosen, columns, false)}
  <ColumnPicker
    {label}
    {help}
    {chosen}
    names={[...lost, ...columns]}
    summary={chosen.length === 0 ? 'All that apply' : undefined}
    onedit={(names, included) => onedit(withNames(chosen, names, included))}
  />
  {#if lost.length > 0}
    <p class="problem">Not among the inputs: {listed(lost.map(quoted))}. Untick them here.</p>
  {/if}
{:else if parameter.kind === 'boolean'}
  <CheckField {label} {help} checked={(value ?? parameter.default) === true} {onedit} />
{:else if parameter.kind === 'choice' && !parameter.otherwise}
  <SelectField
    {label}
    {help}
    value={String(value ?? parameter.default)}
    options={parameter.choices.map((choice) => ({ value: choice, label: choice }))}
    {onedit}
  />
{:else}
  <TextField
    {label}
    {help}
    value={String(value ?? '')}
    placeholder="{parameter.default} (default)"
    problem={value === undefined ? null : valueProblem(parameter, value)}
    onedit={(text) => onedit(text.trim() === '' ? undefined : readValue(parameter, text))}
  />
{/if}
