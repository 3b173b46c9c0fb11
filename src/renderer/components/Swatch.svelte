<script lang="ts">
  import { familyOf, type Look } from './families.ts';

  /** A family's name, or the look of one of a run's models. */
  const { family }: { family: string | Look } = $props();
  const { token } = $derived(typeof family === 'string' ? familyOf(family) : family);
</script>

<span style:background="var({token})"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 3px;
  }
</style>
