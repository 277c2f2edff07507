<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<div class={[styles.stack, extra]} {...rest}>{@render children?.()}</div>
