<script>let { id, disabled, children } = $props();
</script>
<button hx-post="/cart/{id}" {disabled}>{@render children?.()}</button>
