<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<label class={[styles.label, extra]} {...rest}>{@render children?.()}</label>
