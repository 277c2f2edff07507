<script>
import { styles } from "../styles.ts";
import IconButton from "./IconButton.svelte";
import List from "./List.svelte";
import ListItem from "./ListItem.svelte";

let { items, class: extra, ...rest } = $props();
</script>
<div x-data={"{ open: false }"} class={[styles.menu, extra]} {...rest}><IconButton icon="more" label="More" aria-haspopup="menu" x-on:click="open = !open" /><List role="menu" x-show="open" class="absolute end-0 z-20 mt-2 w-56">{#each items as item}<ListItem role="menuitem">{item}</ListItem>{/each}</List></div>
