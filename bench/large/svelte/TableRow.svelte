<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<tr class={[styles.tableRow, extra]} {...rest}>{@render children?.()}</tr>
