<script>
import { styles } from "../styles.ts";

let { class: extra, children, ...rest } = $props();
</script>
<h1 class={[styles.title, extra]} {...rest}>{@render children?.()}</h1>
