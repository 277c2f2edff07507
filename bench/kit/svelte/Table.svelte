<script>
let { class: extra, children, ...rest } = $props();
</script>
<table class={["table", extra]} {...rest}><tbody>{@render children?.()}</tbody></table>
