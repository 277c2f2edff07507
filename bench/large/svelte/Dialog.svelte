<script>
import { styles } from "../styles.ts";
import Subtitle from "./Subtitle.svelte";

let { heading, activator, class: extra, children, ...rest } = $props();
</script>
{@render activator()}<dialog class={[styles.dialog, extra]} {...rest}><Subtitle>{heading}</Subtitle>{@render children?.()}</dialog>
