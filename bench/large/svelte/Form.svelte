<script>
import { styles } from "../styles.ts";
import Button from "./Button.svelte";

let { class: extra, children, ...rest } = $props();
</script>
<form method="post" class={[styles.form, extra]} {...rest}>{@render children?.()}<Button variant="primary" type="submit">Save</Button></form>
