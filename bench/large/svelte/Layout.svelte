<script>
import Base from "./Base.svelte";
import Navbar from "./Navbar.svelte";
import Sidebar from "./Sidebar.svelte";
import Stack from "./Stack.svelte";
import Title from "./Title.svelte";

let { title, links, header, children } = $props();
</script>
<Base {title} hx-boost="true"><Sidebar {links} /><Navbar>{@render header()}</Navbar><main class="lg:ps-72"><Stack><Title>{title}</Title>{@render children?.()}</Stack></main></Base>
