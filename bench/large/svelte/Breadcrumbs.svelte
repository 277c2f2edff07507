<script>
import Button from "./Button.svelte";
import Nav from "./Nav.svelte";

let { crumbs } = $props();
</script>
<Nav aria-label="Breadcrumbs">{#each crumbs as crumb}<Button href={crumb.href}>{crumb.label}</Button>{/each}</Nav>
