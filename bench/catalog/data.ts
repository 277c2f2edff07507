export interface Product {
  id: number;
  name: string;
  description: string;
  price: number;
  inStock: boolean;
  tags: string[];
}

export interface Catalog {
  title: string;
  products: Product[];
}

/** The data that `catalog.json` describes. */
export function catalogOf(length: number): Catalog {
  const products = Array.from({ length }, (_item, id) => ({
    id,
    name: `Widget ${id}`,
    description: id % 5 ? "A sturdy everyday widget for the home" : "Nuts & bolts <boxed>",
    price: 5 + id,
    inStock: id % 7 > 0,
    tags: ["tools", "home"],
  }));
  return { title: "Catalog", products };
}
