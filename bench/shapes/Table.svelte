<script>let { rows, cells } = $props();
</script>
<table><tbody>{#each rows as row, index}<tr>{@render cells(row, index + 1)}</tr>{/each}</tbody></table>
