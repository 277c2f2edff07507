<script>
import { styles } from "../styles.ts";

let { class: extra, ...rest } = $props();
</script>
<input type="checkbox" class={[styles.checkbox, extra]} {...rest} />
