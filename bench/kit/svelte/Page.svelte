<script>
import Row from "./Row.svelte";
import Table from "./Table.svelte";

let { rows } = $props();
</script>
<html><head><title>People</title></head><body><Table class="wide" id="people">{#each rows as row}<Row person={row} />{/each}</Table></body></html>
