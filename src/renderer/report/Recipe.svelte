<script lang="ts">
  import type { Run } from '../../shared/results.ts';
  import { describeStep } from '../../shared/steps/registry.ts';
  import { targetTransformLabels } from '../../shared/target-transform.ts';
  import { counted, listed } from '../../shared/wording.ts';
  import { familyOf } from '../components/families.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import { preparationGroups } from '../prepare/preparation-groups.ts';
  import { kindWording, listStep } from '../prepare/step-list.ts';
  import Facts, { type Fact } from './Facts.svelte';
  import { givenValues } from './step-wording.ts';

  const MOST_NAMES = 40;

  const { run }: { run: Run } = $props();
  const { experiment, classes, rows } = $derived(run);
  const { target, targetTransform, classWeights, ignore, categorical } = $derived(experiment);
  const steps = $derived(
    experiment.recipe.filter(({ off }) => !off).map((step, place) => listStep(step, place, place)),
  );

  const facts: Fact[] = $derived([
    ['Target', `${target}, ${classes ? counted(classes.length, 'class', 'classes') : 'a number'}`],
    ['Classes', !!classes && listed(classes, MOST_NAMES)],
    ['Positive class', classes?.length === 2 && classes[1]],
    [
      'Class weights',
      Array.isArray(classWeights)
        ? listed(classWeights.map(({ label, weight }) => `${label} ×${weight}`))
        : classWeights === 'balanced' && 'Balanced',
    ],
    [
      'Learned as',
      targetTransform !== 'none' &&
        `${targetTransformLabels[targetTransform]}. Predictions and scores are on the original scale.`,
    ],
    ['Predictions', experiment.round && 'Rounded to whole numbers'],
    ['Left out', listed(ignore, MOST_NAMES)],
    ['Read as categories', listed(categorical, MOST_NAMES)],
  ]);

  const added: Fact[] = $derived(
    preparationGroups(experiment).map(({ learners, steps }) => [
      learners.map((learner) => familyOf(learner).label).join(', '),
      steps.map((step) => describeStep(step).label).join(' · ') ||
        'Nothing: categories and missing values are taken as they are.',
    ]),
  );
</script>

<p>
  {steps.length > 0
    ? `The recipe has ${counted(steps.length, 'step')}.`
    : 'The recipe has no steps.'}
  From {counted(rows.imported, 'imported row')}, it gives {counted(rows.prepared, 'row')} with a target.
</p>
<Facts {facts} />

{#if steps.length > 0}
  <h3>Steps</h3>
  <table>
    <tbody>
      {#each steps as step (step.id)}
        {@const values = givenValues(step)}
        <tr>
          <th scope="row">{step.index + 1}. {step.label}</th>
          <td>
            {step.summary}
            {#if values.length > 0}<SettingValues {values} />{/if}
          </td>
          <td class="number help">{kindWording[step.kind].tag}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

{#if added.length > 0}
  <h3>What each learner adds</h3>
  <Facts facts={added} />
{/if}

<style>
  th {
    width: 180px;
  }
</style>
