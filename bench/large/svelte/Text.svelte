<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<p class={[styles.text, extra]} {...rest}>{@render children?.()}</p>
