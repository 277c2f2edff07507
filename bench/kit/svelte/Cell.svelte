<script>
let { class: extra, children, ...rest } = $props();
</script>
<td class={["cell", extra]} {...rest}>{@render children?.()}</td>
