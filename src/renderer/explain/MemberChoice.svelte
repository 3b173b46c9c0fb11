<script lang="ts">
  import type { ModelOutline } from '../../shared/explain/answers.ts';
  import Choice from '../components/Choice.svelte';

  interface Props {
    members: ModelOutline['members'];
    value: string;
    onedit: (name: string) => void;
  }

  const { members, value, onedit }: Props = $props();
  const options = $derived(members.map(({ name }) => ({ value: name, label: name })));
</script>

<Choice label="Member" {value} {options} {onedit} />
