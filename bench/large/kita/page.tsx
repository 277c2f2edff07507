/** @jsxImportSource @kitajs/html */
import { type Children, escapeHtml } from "@kitajs/html";
import { ACTIONS, COLUMNS, type Link, type Project, TABS, type Task } from "../data.ts";
import { styles } from "../styles.ts";
import * as ui from "./design-system.tsx";

const NavLink = ({ link, accent }: ui.Themed<{ link: Link }>) => (
  <ui.Button href={link.href} class="w-full" aria-current={link.isCurrent ? "page" : undefined} accent={accent}>
    <ui.Icon name="folder" accent={accent} />
    {escapeHtml(link.label)}
  </ui.Button>
);
const Sidebar = ({ links, accent, class: extra, ...rest }: ui.Themed<{ links: Link[] }>) => (
  <aside class={[styles.sidebar, extra]} {...rest}>
    <ui.Nav aria-label="Projects">
      <ui.List>
        {links.map((link) => (
          <ui.ListItem>
            <NavLink link={link} accent={accent} />
          </ui.ListItem>
        ))}
      </ui.List>
    </ui.Nav>
  </aside>
);
const Breadcrumbs = ({ crumbs, accent }: ui.Themed<{ crumbs: Link[] }>) => (
  <ui.Nav aria-label="Breadcrumbs">
    {crumbs.map((crumb) => (
      <ui.Button href={crumb.href} accent={accent} safe>
        {crumb.label}
      </ui.Button>
    ))}
  </ui.Nav>
);
const Navbar = ({ class: extra, children, ...rest }: ui.Props) => (
  <header class={[styles.navbar, extra]} {...rest}>
    {children}
    <ui.Hotkey keys="/">
      <ui.Input type="search" name="q" />
    </ui.Hotkey>
  </header>
);
const Base = ({ title, class: extra, children, ...rest }: ui.Props<{ title: string }>) => (
  <html lang="en">
    <head>
      <title safe>{title}</title>
    </head>
    <body class={[styles.body, extra]} {...rest}>
      {children}
    </body>
  </html>
);
const Layout = ({
  title,
  links,
  header,
  accent,
  children,
}: ui.Themed<{ title: string; links: Link[]; header: Children }>) => (
  <Base title={title} hx-boost="true">
    <Sidebar links={links} accent={accent} />
    <Navbar>{header}</Navbar>
    <main class="lg:ps-72">
      <ui.Stack>
        <ui.Title safe>{title}</ui.Title>
        {children}
      </ui.Stack>
    </main>
  </Base>
);
const TaskRow = ({ task, accent }: ui.Themed<{ task: Task }>) => (
  <ui.TableRow id={`task-${task.id}`}>
    <ui.Cell class="w-8">
      <ui.Checkbox name="done" checked={task.isDone} />
    </ui.Cell>
    <ui.Cell title={task.owner} safe>
      {task.name}
    </ui.Cell>
    <ui.Cell>
      <ui.Badge class={task.isDone ? "text-green-700" : undefined}>{task.isDone ? "Done" : "Open"}</ui.Badge>
    </ui.Cell>
    <ui.Cell class="text-end">
      {task.canEdit && (
        <ui.Hotkey keys="e">
          <ui.IconButton icon="edit" label={`Edit ${task.name}`} hx-get={`/tasks/${task.id}/edit`} accent={accent} />
        </ui.Hotkey>
      )}
      <ui.Menu items={ACTIONS} id={`menu-${task.id}`} accent={accent} />
    </ui.Cell>
  </ui.TableRow>
);

export function kita(project: Project): unknown {
  const accent = "indigo";
  return (
    <Layout
      title={project.name}
      links={project.links}
      header={<Breadcrumbs crumbs={project.crumbs} accent={accent} />}
      accent={accent}
    >
      <ui.Tabs names={TABS} accent={accent}>
        <ui.Tab name="Tasks" selected={TABS[0]}>
          <ui.Table
            columns={COLUMNS}
            rows={project.tasks}
            row={(task) => <TaskRow task={task} accent={accent} />}
            id="tasks"
          />
        </ui.Tab>
        <ui.Tab name="Notes" selected={TABS[0]}>
          {project.notes.map((note) => (
            <ui.Card
              heading={note.subject}
              id={`note-${note.id}`}
              footer={
                note.canEdit && (
                  <ui.Dialog
                    heading={`Edit ${note.subject}`}
                    id={`dialog-${note.id}`}
                    activator={
                      <ui.IconButton icon="edit" label="Edit" aria-controls={`dialog-${note.id}`} accent={accent} />
                    }
                  >
                    <ui.Form hx-post={`/notes/${note.id}`} accent={accent}>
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
              <ui.Text safe>{note.text}</ui.Text>
            </ui.Card>
          ))}
        </ui.Tab>
      </ui.Tabs>
    </Layout>
  );
}
