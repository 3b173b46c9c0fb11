<!-- @component The field for a parameter of any kind but records. -->
<script lang="ts">
  import type { Parameter, ParameterValue } from '../../../shared/parameters.ts';
  import type { ColumnShape } from '../../../shared/table.ts';
  import { listed, quoted } from '../../../shared/wording.ts';
  import CheckField from '../../components/CheckField.svelte';
  import ColumnPicker from '../../components/ColumnPicker.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { valueProblem } from '../../state/checks.ts';
  import { withNames } from '../../state/roles.ts';
  import FormulaField from '../formula/FormulaField.svelte';
  import ChoicesField from './ChoicesField.svelte';
  import ColumnField from './ColumnField.svelte';
  import { labelOfChoice, readTexts, readTyped, writeTexts, type Edit } from './values.ts';

  interface Props {
    parameter: Parameter;
    value: ParameterValue;
    columns: readonly ColumnShape[];
    tableNames: string[];
    onedit: Edit;
  }

  const { parameter, value, columns, tableNames, onedit }: Props = $props();
  const id = $props.id();

  const { label, help } = $derived(parameter);
  const text = $derived(typeof value === 'object' ? '' : String(value));
  const list = $derived(Array.isArray(value) ? (value as string[]) : []);
  const placeholder = $derived.by(() => {
    if ('placeholder' in parameter) return parameter.placeholder;
    if (parameter.kind === 'optionalNumber') return 'None';
    return typeof parameter.default === 'number' ? String(parameter.default) : undefined;
  });
</script>

{#if parameter.kind === 'columns'}
  {@const names = columns.map(({ name }) => name)}
  {@const lost = withNames([...new Set(list)], names, false)}
  <ColumnPicker
    {label}
    help={lost.length > 0 ? `Not here: ${listed(lost.map(quoted), 4)}. ${help}` : help}
    chosen={list}
    names={[...lost, ...names]}
    summary={list.length === 0 ? 'None chosen' : undefined}
    onedit={(changed, included) => onedit(withNames(list, changed, included))}
  />
{:else if parameter.kind === 'column'}
  <ColumnField {label} {help} value={text} {columns} {onedit} />
{:else if parameter.kind === 'dataset'}
  <SelectField
    {label}
    help={tableNames.includes(text) ? help : `${help} To add one, drop its file on the window.`}
    value={text}
    options={[...new Set([text, ...tableNames])].map((name) => ({
      value: name,
      label: name || 'Choose…',
    }))}
    {onedit}
  />
{:else if parameter.kind === 'formula'}
  <FormulaField
    {label}
    {help}
    {placeholder}
    {columns}
    isCondition={parameter.isCondition}
    value={text}
    onedit={(typed) => onedit(typed, id)}
  />
{:else if parameter.kind === 'boolean'}
  <CheckField {label} {help} checked={value === true} {onedit} />
{:else if parameter.kind === 'choice' && !parameter.otherwise}
  <SelectField
    {label}
    {help}
    value={text}
    options={parameter.choices.map((choice) => ({ value: choice, label: labelOfChoice(choice) }))}
    {onedit}
  />
{:else if parameter.kind === 'texts' && parameter.choices}
  <ChoicesField {label} {help} choices={parameter.choices} chosen={list} {onedit} />
{:else if parameter.kind === 'texts'}
  <TextField
    {label}
    unit="commas between"
    {help}
    {placeholder}
    value={writeTexts(list)}
    onedit={(typed) => onedit(readTexts(typed), id)}
  />
{:else}
  <TextField
    {label}
    {help}
    {placeholder}
    value={text}
    problem={valueProblem(parameter, value)}
    onedit={(typed) => onedit(readTyped(parameter, typed), id)}
  />
{/if}
