<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import { DropdownMenu } from 'bits-ui';
  import { fileNameFor } from './file-name.ts';
  import { toPng, toSvg, type Picture } from './picture.ts';
  import { Saving } from './saving.svelte.ts';
  import SavingOutcome from './SavingOutcome.svelte';

  const { name, picture }: { name: string; picture: () => Picture } = $props();
  const saving = new Saving();

  const FORMATS = [
    { extension: 'png', label: 'Save as PNG', encode: toPng },
    { extension: 'svg', label: 'Save as SVG', encode: toSvg },
  ];

  function save({ extension, encode }: (typeof FORMATS)[number]): void {
    void saving.save('chart.save', fileNameFor(name, extension), async () => ({
      picture: await encode(picture()),
    }));
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class="button icon" aria-label="Save the chart" title="Save the chart">
    {#if saving.place === null}<Download size={14} />{:else}<Check size={14} />{/if}
  </DropdownMenu.Trigger>
  <DropdownMenu.Content
    class="popover menu"
    style="width: 140px"
    align="end"
    sideOffset={4}
    preventScroll={false}
  >
    {#each FORMATS as format (format.extension)}
      <DropdownMenu.Item onSelect={() => save(format)}>{format.label}</DropdownMenu.Item>
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>
<SavingOutcome {saving} />
