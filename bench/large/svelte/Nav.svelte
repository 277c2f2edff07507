<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<nav class={[styles.nav, extra]} {...rest}>{@render children?.()}</nav>
