/** @jsxImportSource hono/jsx */
import type { Child } from "hono/jsx";
import type { Catalog } from "./data.ts";

const Layout = ({ title, header, children }: { title: string; header: Child; children: Child }) => (
  <html>
    <head>
      <title>{title}</title>
    </head>
    <body>
      <header>{header}</header>
      <main>{children}</main>
    </body>
  </html>
);
const Card = ({ id, title, footer, children }: { id: number; title: string; footer: Child; children: Child }) => (
  <article class="card" id={`p${id}`}>
    <h2>{title}</h2>
    {children}
    <footer>{footer}</footer>
  </article>
);
const Badge = ({ tone, label }: { tone: string; label: string }) => <span class={`badge ${tone}`}>{label}</span>;
const Price = ({ amount, currency }: { amount: number; currency: string }) => (
  <b class="price">
    {amount} {currency}
  </b>
);
const Button = ({ id, disabled, children }: { id: number; disabled: boolean; children: Child }) => (
  <button hx-post={`/cart/${id}`} disabled={disabled}>
    {children}
  </button>
);

export function honoJsx({ title, products }: Catalog): unknown {
  return (
    <Layout title={title} header={<h1>{title}</h1>}>
      {products.map((p) => (
        <Card
          id={p.id}
          title={p.name}
          footer={
            <>
              <Price amount={p.price} currency="EUR" />
              <Button id={p.id} disabled={!p.inStock}>
                Add {p.name}
              </Button>
            </>
          }
        >
          <p>{p.description}</p>
          <ul>
            {p.tags.map((tag) => (
              <li>{tag}</li>
            ))}
          </ul>
          {p.inStock ? <Badge tone="ok" label="In stock" /> : <Badge tone="warn" label="Sold out" />}
        </Card>
      ))}
    </Layout>
  );
}
