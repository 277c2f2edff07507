<script>
import Badge from "./Badge.svelte";
import Button from "./Button.svelte";
import Card from "./Card.svelte";
import Layout from "./Layout.svelte";
import Price from "./Price.svelte";

let { title, products } = $props();
</script>
<Layout {title}>{#snippet header()}<h1>{title}</h1>{/snippet}{#each products as p}<Card id={p.id} title={p.name}><p>{p.description}</p><ul>{#each p.tags as tag}<li>{tag}</li>{/each}</ul>{#if p.inStock}<Badge tone="ok" label="In stock" />{:else}<Badge tone="warn" label="Sold out" />{/if}{#snippet footer()}<Price amount={p.price} currency="EUR" /><Button id={p.id} disabled={!p.inStock}>Add {p.name}</Button>{/snippet}</Card>{/each}</Layout>
