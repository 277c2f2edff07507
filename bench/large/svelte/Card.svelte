<script>
import { styles } from "../styles.ts";
import Subtitle from "./Subtitle.svelte";

let { heading, footer, class: extra, children, ...rest } = $props();
</script>
<article class={[styles.card, extra]} {...rest}><Subtitle>{heading}</Subtitle>{@render children?.()}{#if footer}<footer class="mt-auto pt-4">{@render footer()}</footer>{/if}</article>
