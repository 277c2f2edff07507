<script>
import { ACTIONS } from "../data.ts";
import Badge from "./Badge.svelte";
import Cell from "./Cell.svelte";
import Checkbox from "./Checkbox.svelte";
import Hotkey from "./Hotkey.svelte";
import IconButton from "./IconButton.svelte";
import Menu from "./Menu.svelte";
import TableRow from "./TableRow.svelte";

let { task } = $props();
</script>
<TableRow id="task-{task.id}"><Cell class="w-8"><Checkbox name="done" checked={task.isDone} /></Cell><Cell title={task.owner}>{task.name}</Cell><Cell><Badge class={{ "text-green-700": task.isDone }}>{task.isDone ? "Done" : "Open"}</Badge></Cell><Cell class="text-end">{#if task.canEdit}<Hotkey keys="e"><IconButton icon="edit" label="Edit {task.name}" hx-get="/tasks/{task.id}/edit" /></Hotkey>{/if}<Menu items={ACTIONS} id="menu-{task.id}" /></Cell></TableRow>
