<script>
import { getContext } from "svelte";
import { ICONS } from "../styles.ts";
import Svg from "./Svg.svelte";

let { name } = $props();
const { accent } = getContext("theme");
</script>
<Svg paths={ICONS[name]} class="text-{accent}-500" data-icon={name} />
