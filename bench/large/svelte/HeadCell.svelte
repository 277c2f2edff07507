<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<th class={[styles.headCell, extra]} {...rest}>{@render children?.()}</th>
