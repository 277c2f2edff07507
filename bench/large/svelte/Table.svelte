<script>
import { styles } from "../styles.ts";
import HeadCell from "./HeadCell.svelte";

let { columns, rows, row, class: extra, ...rest } = $props();
</script>
<table class={[styles.table, extra]} {...rest}><thead><tr>{#each columns as column}<HeadCell scope="col">{column}</HeadCell>{/each}</tr></thead><tbody>{#each rows as item}{@render row(item)}{/each}</tbody></table>
