<script>
import { styles } from "../styles.ts";
import Label from "./Label.svelte";

let { label, control: Control, input, class: extra, ...rest } = $props();
</script>
<div class={[styles.field, extra]} {...rest}><Label for={input.id}>{label}</Label><Control {...input} /></div>
