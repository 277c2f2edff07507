/** @jsxImportSource @kitajs/html */
// @kitajs/html has no context, so the theme's accent goes down as a prop.
import type { Children } from "@kitajs/html";
import { colorsOf, ICONS, styles } from "../styles.ts";

export type Props<Own = object> = Own & { class?: string; children?: Children; [attribute: string]: unknown };
export type Themed<Own = object> = Props<Own & { accent: string }>;

const box =
  (Tag: string, style: string) =>
  ({ class: extra, children, ...rest }: Props) => (
    <Tag class={[style, extra]} {...rest}>
      {children}
    </Tag>
  );
const control =
  (type: string, style: string) =>
  ({ class: extra, ...rest }: Props) => <input type={type} class={[style, extra]} {...rest} />;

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
  <svg viewBox="0 0 24 24" aria-hidden="true" class={[styles.svg, extra]} {...rest}>
    {paths.map((path) => (
      <path stroke-linecap="round" stroke-linejoin="round" d={path} />
    ))}
  </svg>
);
export const Icon = ({ name, accent }: Themed<{ name: string }>) => (
  <Svg paths={ICONS[name]} class={`text-${accent}-500`} data-icon={name} />
);
export function Button({
  href,
  variant = "quiet",
  accent,
  class: extra,
  children,
  ...rest
}: Themed<{ href?: string; variant?: string }>) {
  const classes = [styles.button, colorsOf(variant, accent), extra];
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
export const IconButton = ({ icon, label, ...rest }: Themed<{ icon: string; label: string }>) => (
  <Button {...rest}>
    <Icon name={icon} accent={rest.accent} />
    <span class="sr-only" safe>
      {label}
    </span>
  </Button>
);
export const Hotkey = ({ children }: Props<{ keys: string }>) => children;

export const Menu = ({ items, accent, class: extra, ...rest }: Themed<{ items: string[] }>) => (
  <div x-data="{ open: false }" class={[styles.menu, extra]} {...rest}>
    <IconButton icon="more" label="More" accent={accent} aria-haspopup="menu" x-on:click="open = !open" />
    <List role="menu" x-show="open" class="absolute end-0 z-20 mt-2 w-56">
      {items.map((item) => (
        <ListItem role="menuitem" safe>
          {item}
        </ListItem>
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
}: Props<{ heading: string; activator: Children }>) => (
  <>
    {activator}
    <dialog class={[styles.dialog, extra]} {...rest}>
      <Subtitle safe>{heading}</Subtitle>
      {children}
    </dialog>
  </>
);
export const Form = ({ class: extra, accent, children, ...rest }: Themed) => (
  <form method="post" class={[styles.form, extra]} {...rest}>
    {children}
    <Button variant="primary" type="submit" accent={accent}>
      Save
    </Button>
  </form>
);
type FieldProps = Props<{ label: string; control: typeof Input; input: Props }>;
export const Field = ({ label, control: Control, input, class: extra, ...rest }: FieldProps) => (
  <div class={[styles.field, extra]} {...rest}>
    <Label for={input.id} safe>
      {label}
    </Label>
    <Control {...input} />
  </div>
);
export const Card = ({
  heading,
  footer,
  class: extra,
  children,
  ...rest
}: Props<{ heading: string; footer?: Children }>) => (
  <article class={[styles.card, extra]} {...rest}>
    <Subtitle safe>{heading}</Subtitle>
    {children}
    {footer && <footer class="mt-auto pt-4">{footer}</footer>}
  </article>
);
type TableProps<Row> = Props<{ columns: string[]; rows: Row[]; row: (row: Row) => Children }>;
export const Table = <Row,>({ columns, rows, row, class: extra, ...rest }: TableProps<Row>) => (
  <table class={[styles.table, extra]} {...rest}>
    <thead>
      <tr>
        {columns.map((column) => (
          <HeadCell scope="col" safe>
            {column}
          </HeadCell>
        ))}
      </tr>
    </thead>
    <tbody>{rows.map(row)}</tbody>
  </table>
);
export const Tabs = ({ names, accent, class: extra, children, ...rest }: Themed<{ names: string[] }>) => (
  <div class={[styles.tabs, extra]} {...rest}>
    <Toolbar role="tablist">
      {names.map((name) => (
        <Button role="tab" aria-controls={name} accent={accent} safe>
          {name}
        </Button>
      ))}
    </Toolbar>
    {children}
  </div>
);
export const Tab = ({ name, selected, class: extra, children, ...rest }: Props<{ name: string; selected: string }>) => (
  <section id={name} role="tabpanel" hidden={selected !== name} class={[styles.tab, extra]} {...rest}>
    {children}
  </section>
);
