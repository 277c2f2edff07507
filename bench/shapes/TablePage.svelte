<script>
import Table from "./Table.svelte";

let { rows } = $props();
</script>
<Table {rows}>{#snippet cells(row, n)}<td>{n}</td><td>{row.name}</td><td>{row.email}</td><td>{#if row.score > 50}high{:else}low{/if}</td>{/snippet}</Table>
