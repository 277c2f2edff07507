// The app's named routes, and the list's state to and from the address bar.
import { HTTPException } from "hono/http-exception";
import { ListQuery } from "./data/list.ts";

/** The routes that are no View's own. */
export const urls = {
  new_contact: "/contacts/new",
  edit_contact: "/contacts/:id{[0-9]+}/edit",
  delete_contact: "/contacts/:id{[0-9]+}/delete",
  export: "/contacts.csv",
};

/** Leaves the defaults out, to keep the address short. */
export function listUrl({ q, status, sort, desc, after }: ListQuery, path = "/"): string {
  const values = { q, status, sort: sort !== "name" && sort, desc: desc && "true", after };
  const search = new URLSearchParams(Object.entries(values).filter((entry): entry is [string, string] => !!entry[1]));
  return search.size > 0 ? `${path}?${search}` : path;
}

/** Reads what `listUrl` wrote, where there is no View to call `this.query` on. */
export function queryOf(url: string): ListQuery {
  const { desc, ...values } = Object.fromEntries([...new URL(url).searchParams].filter(([, value]) => value));
  const { data } = ListQuery.safeParse({ ...values, desc: desc === "true" });
  if (!data) throw new HTTPException(400, { message: "This address holds a search that the list does not know." });
  return data;
}
