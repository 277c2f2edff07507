<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<li class={[styles.listItem, extra]} {...rest}>{@render children?.()}</li>
