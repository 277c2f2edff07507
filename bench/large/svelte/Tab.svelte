<script>
import { getContext } from "svelte";
import { styles } from "../styles.ts";

let { name, class: extra, children, ...rest } = $props();
const selected = getContext("selected");
</script>
<section id={name} role="tabpanel" hidden={selected() !== name} class={[styles.tab, extra]} {...rest}>{@render children?.()}</section>
