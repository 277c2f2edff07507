<script>
import { styles } from "../styles.ts";
import List from "./List.svelte";
import ListItem from "./ListItem.svelte";
import Nav from "./Nav.svelte";
import NavLink from "./NavLink.svelte";

let { links, class: extra, ...rest } = $props();
</script>
<aside class={[styles.sidebar, extra]} {...rest}><Nav aria-label="Projects"><List>{#each links as link}<ListItem><NavLink {link} /></ListItem>{/each}</List></Nav></aside>
