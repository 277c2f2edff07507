<script>
import Icon from "./Icon.svelte";

let { variant = "plain", icon, class: extra, children, ...rest } = $props();
</script>
<button type="button" class={["button", variant, extra]} {...rest}>{#if icon}<Icon name={icon} />{/if}{@render children?.()}</button>
<style>.button { padding: 0 1em }</style>
