<script lang="ts">
  interface Props {
    label: string;
    help: string;
    checked: boolean;
    onedit: (checked: boolean) => void;
  }

  const { label, help, checked, onedit }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label class="row">
    <input type="checkbox" aria-describedby={id} bind:checked={() => checked, onedit} />
    {label}
  </label>
  <p {id} class="help">{help}</p>
</div>
