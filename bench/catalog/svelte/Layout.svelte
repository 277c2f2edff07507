<script>let { title, header, children } = $props();
</script>
<html><head><title>{title}</title></head><body><header>{#if header}{@render header()}{:else}Shop{/if}</header><main>{@render children?.()}</main></body></html>
