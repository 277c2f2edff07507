<script>
import { setContext } from "svelte";
import { COLUMNS, TABS } from "../data.ts";
import Breadcrumbs from "./Breadcrumbs.svelte";
import Card from "./Card.svelte";
import Dialog from "./Dialog.svelte";
import Field from "./Field.svelte";
import Form from "./Form.svelte";
import IconButton from "./IconButton.svelte";
import Input from "./Input.svelte";
import Layout from "./Layout.svelte";
import Tab from "./Tab.svelte";
import Table from "./Table.svelte";
import Tabs from "./Tabs.svelte";
import TaskRow from "./TaskRow.svelte";
import Text from "./Text.svelte";

let { project } = $props();
setContext("theme", { accent: "indigo" });
</script>
<Layout title={project.name} links={project.links}>{#snippet header()}<Breadcrumbs crumbs={project.crumbs} />{/snippet}<Tabs names={TABS}><Tab name="Tasks"><Table columns={COLUMNS} rows={project.tasks} id="tasks">{#snippet row(task)}<TaskRow {task} />{/snippet}</Table></Tab><Tab name="Notes">{#each project.notes as note}{#snippet editor()}<Dialog heading="Edit {note.subject}" id="dialog-{note.id}">{#snippet activator()}<IconButton icon="edit" label="Edit" aria-controls="dialog-{note.id}" />{/snippet}<Form hx-post="/notes/{note.id}"><Field label="Subject" control={Input} input={{ id: `subject-${note.id}`, value: note.subject }} /></Form></Dialog>{/snippet}<Card heading={note.subject} id="note-{note.id}" footer={note.canEdit ? editor : undefined}><Text>{note.text}</Text></Card>{/each}</Tab></Tabs></Layout>
