/** @jsxImportSource hono/jsx */
import clsx from "clsx";
import type { JSX } from "hono/jsx";
import type { Person } from "./data.ts";

type Props<Tag extends keyof JSX.IntrinsicElements> = JSX.IntrinsicElements[Tag];

const Table = ({ class: extra, children, ...rest }: Props<"table">) => (
  <table class={clsx("table", extra)} {...rest}>
    <tbody>{children}</tbody>
  </table>
);
const Cell = ({ class: extra, children, ...rest }: Props<"td">) => (
  <td class={clsx("cell", extra)} {...rest}>
    {children}
  </td>
);
const Link = ({ href, class: extra, children, ...rest }: Props<"a">) => (
  <a href={href} class={clsx("link", extra)} {...rest}>
    {children}
  </a>
);
const Badge = ({ tone = "off", children, ...rest }: Props<"span"> & { tone?: string }) => (
  <span class={`badge ${tone}`} {...rest}>
    {children}
  </span>
);
const Icon = ({ name }: { name: string }) => (
  <svg class="icon" aria-hidden="true">
    <use href={`#${name}`} />
  </svg>
);
type ButtonProps = Props<"button"> & { variant?: string; icon?: string };
const Button = ({ variant = "plain", icon, class: extra, children, ...rest }: ButtonProps) => (
  <button type="button" class={clsx("button", variant, extra)} {...rest}>
    {icon && <Icon name={icon} />}
    {children}
  </button>
);
const Row = ({ person }: { person: Person }) => (
  <tr id={`person-${person.id}`}>
    <Cell>
      <Link href={`/people/${person.id}`} title={person.email}>
        {person.name}
      </Link>
    </Cell>
    <Cell class="narrow">
      <Badge tone={person.active ? "ok" : "off"}>{person.active ? "Active" : "Away"}</Badge>
    </Cell>
    <Cell class="actions">
      <Button variant="quiet" icon="pencil" aria-label={`Edit ${person.name}`} hx-get={`/people/${person.id}/edit`} />
      <Button
        variant="danger"
        icon="trash"
        disabled={!person.active}
        hx-delete={`/components/ext/view/people/${person.id}/delete`}
      >
        Delete
      </Button>
    </Cell>
  </tr>
);

export function honoJsx(rows: Person[]): unknown {
  return (
    <html>
      <head>
        <title>People</title>
      </head>
      <body>
        <Table class="wide" id="people">
          {rows.map((row) => (
            <Row person={row} />
          ))}
        </Table>
      </body>
    </html>
  );
}
