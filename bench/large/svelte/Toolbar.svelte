<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<div class={[styles.toolbar, extra]} {...rest}>{@render children?.()}</div>
