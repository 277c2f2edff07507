<script>
let { tone = "off", children, ...rest } = $props();
</script>
<span class="badge {tone}" {...rest}>{@render children?.()}</span>
<style>.badge { border-radius: 1em }</style>
