<script>
import { setContext } from "svelte";
import { styles } from "../styles.ts";
import Button from "./Button.svelte";
import Toolbar from "./Toolbar.svelte";

let { names, class: extra, children, ...rest } = $props();
setContext("selected", () => names[0]);
</script>
<div class={[styles.tabs, extra]} {...rest}><Toolbar role="tablist">{#each names as name}<Button role="tab" aria-controls={name}>{name}</Button>{/each}</Toolbar>{@render children?.()}</div>
