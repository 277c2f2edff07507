<script>let { id, title, footer, children } = $props();
</script>
<article class="card" id="p{id}"><h2>{title}</h2>{@render children?.()}<footer>{@render footer?.()}</footer></article>
