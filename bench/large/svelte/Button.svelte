<script>
import { getContext } from "svelte";
import { colorsOf, styles } from "../styles.ts";

let { href, variant = "quiet", class: extra, children, ...rest } = $props();
const { accent } = getContext("theme");
const colors = $derived(colorsOf(variant, accent));
</script>
{#if href}<a {href} class={[styles.button, colors, extra]} {...rest}>{@render children?.()}</a>{:else}<button type="button" class={[styles.button, colors, extra]} {...rest}>{@render children?.()}</button>{/if}
