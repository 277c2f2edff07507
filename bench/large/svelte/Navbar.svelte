<script>
import { styles } from "../styles.ts";
import Hotkey from "./Hotkey.svelte";
import Input from "./Input.svelte";

let { class: extra, children, ...rest } = $props();
</script>
<header class={[styles.navbar, extra]} {...rest}>{@render children?.()}<Hotkey keys="/"><Input type="search" name="q" /></Hotkey></header>
