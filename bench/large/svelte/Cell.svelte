<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<td class={[styles.cell, extra]} {...rest}>{@render children?.()}</td>
