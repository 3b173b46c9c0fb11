<script lang="ts">
  import Chart from '../charts/Chart.svelte';
  import { weightsChart, weightsHeight } from '../charts/weights.ts';
  import { familyOf } from '../components/families.ts';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import CoefficientsPanel from './CoefficientsPanel.svelte';
  import type { ViewProps } from './view-props.ts';

  const { explaining, entry, outline }: ViewProps = $props();
  const { members, weighing } = $derived(outline);
  const linear = $derived(members.filter(({ isLinear }) => isLinear));
</script>

{#if weighing !== null}
  <Panel title="Weights of the members" help={weighing}>
    {#snippet actions()}
      <SaveTable
        name="weights {entry.model.name}"
        rows={() => [
          ['Member', 'Learner', 'Weight'],
          ...members.map(({ name, learner, weight }) => [name, learner, weight]),
        ]}
      />
    {/snippet}
    <Chart
      label="Weights in {entry.model.name}"
      height="{weightsHeight(members.length)}px"
      options={(theme) =>
        weightsChart(
          members.map(({ name, learner, weight }) => ({
            name,
            value: weight,
            colour: theme.colourOf(familyOf(learner)),
          })),
          'Weight',
          theme,
        )}
    />
  </Panel>
{/if}

{#if linear.length > 0}
  <CoefficientsPanel {explaining} {entry} members={linear} isStack={weighing !== null} />
{:else if weighing === null}
  <Notice tone="plain">
    {entry.model.name} has no coefficients. Only linear, generalised linear, logistic and SVM models do.
    Dependence shows the effect of a column in any model.
  </Notice>
{/if}
