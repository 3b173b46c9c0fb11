<!-- @component How one search goes about it: its method, its limits, its bands, its bag and its name. -->
<script lang="ts">
  import { bandsSchema, isDrawn, nameOf, trialsOf, type Search } from '../../shared/search.ts';
  import type { Task } from '../../shared/task.ts';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { readNumber, splitList, writeNumber } from '../components/typed-numbers.ts';
  import { suits } from '../state/suiting.ts';
  import Fields from './Fields.svelte';
  import { bagWording, bandWording, optionsOf, searchWording } from './search-wording.ts';
  import { withMethod } from './space-edits.ts';

  interface Props {
    search: Search;
    task: Task;
    folds: number;
    problemOf: (field: keyof Search) => string | null;
    onedit: (search: Search) => void;
  }

  const { search, task, folds, problemOf, onedit }: Props = $props();

  const { learner, method = 'grid', bands } = $derived(search);
  const kind = $derived(search.bag ? 'bag' : 'refit');
  const goals = $derived([
    ...(suits(learner, 'regression') ? [{ value: 'number' as const, label: 'The number' }] : []),
    ...optionsOf(bandWording),
  ]);

  function edit(change: Partial<Search>): void {
    onedit({ ...search, ...change });
  }
</script>

<Fields>
  <SelectField
    label="Search"
    help={searchWording[method].help}
    value={method}
    options={optionsOf(searchWording)}
    onedit={(chosen) => onedit(withMethod(search, folds, chosen))}
  />
  {#if isDrawn(search)}
    <NumberField
      label="Trials"
      help="How many settings are drawn."
      placeholder={String(trialsOf({ learner }))}
      value={search.trials}
      problem={problemOf('trials')}
      onedit={(trials) => edit({ trials })}
    />
  {/if}
  <NumberField
    label="Budget"
    unit="seconds"
    help="After this long, the search starts no further setting."
    placeholder="None"
    value={search.budget}
    problem={problemOf('budget')}
    onedit={(budget) => edit({ budget })}
  />
  <TextField
    label="Model name"
    help="Searches of one name compete for one model."
    placeholder={nameOf({ learner, bands })}
    value={search.name ?? ''}
    problem={problemOf('name')}
    onedit={(text) => edit({ name: text.trim() || undefined })}
  />
  <SelectField
    label="Its model is"
    help={bagWording[kind].help}
    value={kind}
    options={optionsOf(bagWording)}
    problem={problemOf('bag')}
    onedit={(chosen) => edit({ bag: chosen === 'bag' || undefined })}
  />
  {#if task === 'regression' && suits(learner, 'classification')}
    <SelectField
      label="Learns"
      help={bands ? bandWording[bands.method].help : 'Or else which band the number lies in.'}
      value={bands?.method ?? 'number'}
      options={goals}
      onedit={(goal) =>
        edit({
          bands:
            goal === 'number' ? undefined : { ...(bands ?? bandsSchema.parse({})), method: goal },
        })}
    />
  {/if}
  {#if bands}
    <TextField
      label="Cut at"
      unit="percentiles"
      help="25, 75 makes three bands: the lowest quarter, the middle, the highest."
      value={bands.quantiles.map((quantile) => writeNumber(quantile, 100)).join(', ')}
      problem={problemOf('bands')}
      onedit={(text) =>
        edit({
          bands: { ...bands, quantiles: splitList(text).map((word) => readNumber(word, 100)) },
        })}
    />
  {/if}
</Fields>
