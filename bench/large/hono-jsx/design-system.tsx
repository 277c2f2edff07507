/** @jsxImportSource hono/jsx */
import clsx from "clsx";
import { type Child, createContext, useContext } from "hono/jsx";
import { colorsOf, ICONS, styles } from "../styles.ts";

export type Props<Own = object> = Own & { class?: string; children?: Child; [attribute: string]: unknown };

export const Theme = createContext({ accent: "sky" });
const Selected = createContext("");

const box =
  (Tag: string, style: string) =>
  ({ class: extra, children, ...rest }: Props) => (
    <Tag class={clsx(style, extra)} {...rest}>
      {children}
    </Tag>
  );
const control =
  (type: string, style: string) =>
  ({ class: extra, ...rest }: Props) => <input type={type} class={clsx(style, extra)} {...rest} />;

export const Stack = box("div", styles.stack);
export const Toolbar = box("div", styles.toolbar);
export const Title = box("h1", styles.title);
export const Subtitle = box("h2", styles.subtitle);
export const Text = box("p", styles.text);
export const Label = box("label", styles.label);
export const TableRow = box("tr", styles.tableRow);
export const Cell = box("td", styles.cell);
export const HeadCell = box("th", styles.headCell);
export const List = box("ul", styles.list);
export const ListItem = box("li", styles.listItem);
export const Badge = box("span", styles.badge);
export const Nav = box("nav", styles.nav);
export const Input = control("text", styles.input);
export const Checkbox = control("checkbox", styles.checkbox);

const Svg = ({ paths, class: extra, ...rest }: Props<{ paths: string[] }>) => (
  <svg viewBox="0 0 24 24" aria-hidden="true" class={clsx(styles.svg, extra)} {...rest}>
    {paths.map((path) => (
      <path stroke-linecap="round" stroke-linejoin="round" d={path} />
    ))}
  </svg>
);
export const Icon = ({ name }: Props<{ name: string }>) => (
  <Svg paths={ICONS[name]} class={`text-${useContext(Theme).accent}-500`} data-icon={name} />
);
export function Button({
  href,
  variant = "quiet",
  class: extra,
  children,
  ...rest
}: Props<{ href?: string; variant?: string }>) {
  const classes = clsx(styles.button, colorsOf(variant, useContext(Theme).accent), extra);
  return href ? (
    <a href={href} class={classes} {...rest}>
      {children}
    </a>
  ) : (
    <button type="button" class={classes} {...rest}>
      {children}
    </button>
  );
}
export const IconButton = ({ icon, label, ...rest }: Props<{ icon: string; label: string }>) => (
  <Button {...rest}>
    <Icon name={icon} />
    <span class="sr-only">{label}</span>
  </Button>
);
export const Hotkey = ({ children }: Props<{ keys: string }>) => children;

export const Menu = ({ items, class: extra, ...rest }: Props<{ items: string[] }>) => (
  <div x-data="{ open: false }" class={clsx(styles.menu, extra)} {...rest}>
    <IconButton icon="more" label="More" aria-haspopup="menu" x-on:click="open = !open" />
    <List role="menu" x-show="open" class="absolute end-0 z-20 mt-2 w-56">
      {items.map((item) => (
        <ListItem role="menuitem">{item}</ListItem>
      ))}
    </List>
  </div>
);
export const Dialog = ({
  heading,
  activator,
  class: extra,
  children,
  ...rest
}: Props<{ heading: string; activator: Child }>) => (
  <>
    {activator}
    <dialog class={clsx(styles.dialog, extra)} {...rest}>
      <Subtitle>{heading}</Subtitle>
      {children}
    </dialog>
  </>
);
export const Form = ({ class: extra, children, ...rest }: Props) => (
  <form method="post" class={clsx(styles.form, extra)} {...rest}>
    {children}
    <Button variant="primary" type="submit">
      Save
    </Button>
  </form>
);
type FieldProps = Props<{ label: string; control: typeof Input; input: Props }>;
export const Field = ({ label, control: Control, input, class: extra, ...rest }: FieldProps) => (
  <div class={clsx(styles.field, extra)} {...rest}>
    <Label for={input.id}>{label}</Label>
    <Control {...input} />
  </div>
);
export const Card = ({
  heading,
  footer,
  class: extra,
  children,
  ...rest
}: Props<{ heading: string; footer?: Child }>) => (
  <article class={clsx(styles.card, extra)} {...rest}>
    <Subtitle>{heading}</Subtitle>
    {children}
    {footer && <footer class="mt-auto pt-4">{footer}</footer>}
  </article>
);
type TableProps<Row> = Props<{ columns: string[]; rows: Row[]; row: (row: Row) => Child }>;
export const Table = <Row,>({ columns, rows, row, class: extra, ...rest }: TableProps<Row>) => (
  <table class={clsx(styles.table, extra)} {...rest}>
    <thead>
      <tr>
        {columns.map((column) => (
          <HeadCell scope="col">{column}</HeadCell>
        ))}
      </tr>
    </thead>
    <tbody>{rows.map(row)}</tbody>
  </table>
);
export const Tabs = ({ names, class: extra, children, ...rest }: Props<{ names: string[] }>) => (
  <div class={clsx(styles.tabs, extra)} {...rest}>
    <Toolbar role="tablist">
      {names.map((name) => (
        <Button role="tab" aria-controls={name}>
          {name}
        </Button>
      ))}
    </Toolbar>
    <Selected.Provider value={names[0]}>{children}</Selected.Provider>
  </div>
);
export const Tab = ({ name, class: extra, children, ...rest }: Props<{ name: string }>) => (
  <section id={name} role="tabpanel" hidden={useContext(Selected) !== name} class={clsx(styles.tab, extra)} {...rest}>
    {children}
  </section>
);
