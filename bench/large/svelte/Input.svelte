<script>
import { styles } from "../styles.ts";

let { class: extra, ...rest } = $props();
</script>
<input type="text" class={[styles.input, extra]} {...rest} />
