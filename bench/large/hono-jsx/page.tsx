/** @jsxImportSource hono/jsx */
import clsx from "clsx";
import type { Child } from "hono/jsx";
import { ACTIONS, COLUMNS, type Link, type Project, TABS, type Task } from "../data.ts";
import { styles } from "../styles.ts";
import * as ui from "./design-system.tsx";

const NavLink = ({ link }: ui.Props<{ link: Link }>) => (
  <ui.Button href={link.href} class="w-full" aria-current={link.isCurrent ? "page" : undefined}>
    <ui.Icon name="folder" />
    {link.label}
  </ui.Button>
);
const Sidebar = ({ links, class: extra, ...rest }: ui.Props<{ links: Link[] }>) => (
  <aside class={clsx(styles.sidebar, extra)} {...rest}>
    <ui.Nav aria-label="Projects">
      <ui.List>
        {links.map((link) => (
          <ui.ListItem>
            <NavLink link={link} />
          </ui.ListItem>
        ))}
      </ui.List>
    </ui.Nav>
  </aside>
);
const Breadcrumbs = ({ crumbs }: ui.Props<{ crumbs: Link[] }>) => (
  <ui.Nav aria-label="Breadcrumbs">
    {crumbs.map((crumb) => (
      <ui.Button href={crumb.href}>{crumb.label}</ui.Button>
    ))}
  </ui.Nav>
);
const Navbar = ({ class: extra, children, ...rest }: ui.Props) => (
  <header class={clsx(styles.navbar, extra)} {...rest}>
    {children}
    <ui.Hotkey keys="/">
      <ui.Input type="search" name="q" />
    </ui.Hotkey>
  </header>
);
const Base = ({ title, class: extra, children, ...rest }: ui.Props<{ title: string }>) => (
  <html lang="en">
    <head>
      <title>{title}</title>
    </head>
    <body class={clsx(styles.body, extra)} {...rest}>
      {children}
    </body>
  </html>
);
const Layout = ({ title, links, header, children }: ui.Props<{ title: string; links: Link[]; header: Child }>) => (
  <Base title={title} hx-boost="true">
    <Sidebar links={links} />
    <Navbar>{header}</Navbar>
    <main class="lg:ps-72">
      <ui.Stack>
        <ui.Title>{title}</ui.Title>
        {children}
      </ui.Stack>
    </main>
  </Base>
);
const TaskRow = ({ task }: ui.Props<{ task: Task }>) => (
  <ui.TableRow id={`task-${task.id}`}>
    <ui.Cell class="w-8">
      <ui.Checkbox name="done" checked={task.isDone} />
    </ui.Cell>
    <ui.Cell title={task.owner}>{task.name}</ui.Cell>
    <ui.Cell>
      <ui.Badge class={task.isDone ? "text-green-700" : undefined}>{task.isDone ? "Done" : "Open"}</ui.Badge>
    </ui.Cell>
    <ui.Cell class="text-end">
      {task.canEdit && (
        <ui.Hotkey keys="e">
          <ui.IconButton icon="edit" label={`Edit ${task.name}`} hx-get={`/tasks/${task.id}/edit`} />
        </ui.Hotkey>
      )}
      <ui.Menu items={ACTIONS} id={`menu-${task.id}`} />
    </ui.Cell>
  </ui.TableRow>
);

export function honoJsx(project: Project): unknown {
  return (
    <ui.Theme.Provider value={{ accent: "indigo" }}>
      <Layout title={project.name} links={project.links} header={<Breadcrumbs crumbs={project.crumbs} />}>
        <ui.Tabs names={TABS}>
          <ui.Tab name="Tasks">
            <ui.Table columns={COLUMNS} rows={project.tasks} row={(task) => <TaskRow task={task} />} id="tasks" />
          </ui.Tab>
          <ui.Tab name="Notes">
            {project.notes.map((note) => (
              <ui.Card
                heading={note.subject}
                id={`note-${note.id}`}
                footer={
                  note.canEdit && (
                    <ui.Dialog
                      heading={`Edit ${note.subject}`}
                      id={`dialog-${note.id}`}
                      activator={<ui.IconButton icon="edit" label="Edit" aria-controls={`dialog-${note.id}`} />}
                    >
                      <ui.Form hx-post={`/notes/${note.id}`}>
                        <ui.Field
                          label="Subject"
                          control={ui.Input}
                          input={{ id: `subject-${note.id}`, value: note.subject }}
                        />
                      </ui.Form>
                    </ui.Dialog>
                  )
                }
              >
                <ui.Text>{note.text}</ui.Text>
              </ui.Card>
            ))}
          </ui.Tab>
        </ui.Tabs>
      </Layout>
    </ui.Theme.Provider>
  );
}
