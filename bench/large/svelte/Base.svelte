<script>
import { styles } from "../styles.ts";

let { title, class: extra, children, ...rest } = $props();
</script>
<html lang="en"><head><title>{title}</title></head><body class={[styles.body, extra]} {...rest}>{@render children?.()}</body></html>
