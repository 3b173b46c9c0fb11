<script lang="ts">
  import { colourOf } from './families.ts';

  const { family }: { family: string } = $props();
</script>

<span style:background={colourOf(family)}></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 3px;
  }
</style>
