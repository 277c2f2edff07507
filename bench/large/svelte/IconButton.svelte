<script>
import Button from "./Button.svelte";
import Icon from "./Icon.svelte";

let { icon, label, ...rest } = $props();
</script>
<Button {...rest}><Icon name={icon} /><span class="sr-only">{label}</span></Button>
