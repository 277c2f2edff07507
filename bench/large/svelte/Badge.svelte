<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<span class={[styles.badge, extra]} {...rest}>{@render children?.()}</span>
