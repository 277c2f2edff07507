<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<ul class={[styles.list, extra]} {...rest}>{@render children?.()}</ul>
