<script>
let { href, class: extra, children, ...rest } = $props();
</script>
<a {href} class={["link", extra]} {...rest}>{@render children?.()}</a>
