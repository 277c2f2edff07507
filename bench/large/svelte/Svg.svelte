<script>
import { styles } from "../styles.ts";

let { paths, class: extra, ...rest } = $props();
</script>
<svg viewBox="0 0 24 24" aria-hidden="true" class={[styles.svg, extra]} {...rest}>{#each paths as path}<path stroke-linecap="round" stroke-linejoin="round" d={path}></path>{/each}</svg>
