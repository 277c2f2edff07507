/** @jsxImportSource @kitajs/html */
import type { Children } from "@kitajs/html";
import type { Catalog } from "./data.ts";

const Layout = ({ title, header, children }: { title: string; header: Children; children: Children }) => (
  <html>
    <head>
      <title safe>{title}</title>
    </head>
    <body>
      <header>{header}</header>
      <main>{children}</main>
    </body>
  </html>
);
const Card = ({ id, title, footer, children }: { id: number; title: string; footer: Children; children: Children }) => (
  <article class="card" id={`p${id}`}>
    <h2 safe>{title}</h2>
    {children}
    <footer>{footer}</footer>
  </article>
);
const Badge = ({ tone, label }: { tone: string; label: string }) => (
  <span class={`badge ${tone}`} safe>
    {label}
  </span>
);
const Price = ({ amount, currency }: { amount: number; currency: string }) => (
  <b class="price" safe>
    {amount} {currency}
  </b>
);
const Button = ({ id, disabled, children }: { id: number; disabled: boolean; children: Children }) => (
  <button hx-post={`/cart/${id}`} disabled={disabled} safe>
    {children}
  </button>
);

export function kita({ title, products }: Catalog): unknown {
  return (
    <Layout title={title} header={<h1 safe>{title}</h1>}>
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
          <p safe>{p.description}</p>
          <ul>
            {p.tags.map((tag) => (
              <li safe>{tag}</li>
            ))}
          </ul>
          {p.inStock ? <Badge tone="ok" label="In stock" /> : <Badge tone="warn" label="Sold out" />}
        </Card>
      ))}
    </Layout>
  );
}
