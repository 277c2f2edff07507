/** @jsxImportSource @kitajs/html */
// A comment that renders its replies.
import { render } from "svelte/server";
import { e } from "../escape.ts";
import { registryOf } from "../registry.ts";
import type { Render } from "../timing.ts";
import SvelteComment from "./Comment.svelte";

interface Post {
  author: string;
  text: string;
  replies: Post[];
}

const components = {
  comment:
    "<li><b>{{ comment.author }}</b><p>{{ comment.text }}</p>" +
    '{% if comment.replies %}<ul>{% for reply in comment.replies %}<c-comment :comment="reply" />{% endfor %}</ul>{% endif %}</li>',
};
const registry = registryOf(components, { templates: { page: "<c-comment :comment />" } });

function floor({ author, text, replies }: Post): string {
  let html = `<li><b>${e(author)}</b><p>${e(text)}</p>`;
  if (replies.length === 0) return `${html}</li>`;
  html += "<ul>";
  for (const reply of replies) html += floor(reply);
  return `${html}</ul></li>`;
}

const Comment = ({ comment }: { comment: Post }) => (
  <li>
    <b safe>{comment.author}</b>
    <p safe>{comment.text}</p>
    {comment.replies.length > 0 ? (
      <ul>
        {comment.replies.map((reply) => (
          <Comment comment={reply} />
        ))}
      </ul>
    ) : null}
  </li>
);

export function thread(scale: number): Record<string, Render> {
  const posts: Post[] = Array.from({ length: 500 * scale }, (_item, n) => ({
    author: `User ${n}`,
    text: n % 5 ? "That matches what I have seen too." : "Is 1 < 2 & 2 < 3?",
    replies: [],
  }));
  for (const [n, post] of posts.entries()) if (n > 0) posts[(n - 1) >> 1]?.replies.push(post);
  const comment = posts[0] as Post;
  return {
    "hand-written concatenation": () => floor(comment),
    "hono-components": () => registry.renderTemplate("page", { comment }),
    "Svelte 5": () => render(SvelteComment, { props: { comment } }).body,
    "@kitajs/html": () => <Comment comment={comment} />,
  };
}
