<script>
import Button from "./Button.svelte";
import Icon from "./Icon.svelte";

let { link } = $props();
</script>
<Button href={link.href} class="w-full" aria-current={link.isCurrent ? "page" : undefined}><Icon name="folder" />{link.label}</Button>
