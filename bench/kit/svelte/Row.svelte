<script>
import Badge from "./Badge.svelte";
import Button from "./Button.svelte";
import Cell from "./Cell.svelte";
import Link from "./Link.svelte";

let { person } = $props();
</script>
<tr id="person-{person.id}"><Cell><Link href="/people/{person.id}" title={person.email}>{person.name}</Link></Cell><Cell class="narrow"><Badge tone={person.active ? "ok" : "off"}>{person.active ? "Active" : "Away"}</Badge></Cell><Cell class="actions"><Button variant="quiet" icon="pencil" aria-label="Edit {person.name}" hx-get="/people/{person.id}/edit" /><Button variant="danger" icon="trash" disabled={!person.active} hx-delete="/components/ext/view/people/{person.id}/delete">Delete</Button></Cell></tr>
<style>tr:hover { background: #eee }</style>
