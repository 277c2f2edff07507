<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<h2 class={[styles.subtitle, extra]} {...rest}>{@render children?.()}</h2>
