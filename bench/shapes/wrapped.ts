// A list of wrappers around a kit's components, with the attributes that htmx and Alpine apps give them.
import { e } from "../escape.ts";
import { registryOf } from "../registry.ts";
import type { Render } from "../timing.ts";

interface Task {
  id: number;
  title: string;
  tags: string[];
  done: number;
  isLate: boolean;
}

const COMPONENTS = {
  box: '{% props %}<div {% html_attrs attrs class="box" %}>{{ slot }}</div>',
  button: '{% props %}<button {% html_attrs attrs defaults:type="button" class="button" %}>{{ slot }}</button>',
  card: '{% props title %}<c-box class="card" {{ attrs }}><h2>{{ title }}</h2>{{ slot }}</c-box>',
  danger: '{% props %}<c-button class="danger" {{ attrs }}>{{ slot }}</c-button>',
};

const page = `<main>{% for task in tasks %}
<c-card :title="task.title" id="task-{{ task.id }}" class="task{% if task.isLate %} late{% endif %}">
<p>{{ task.tags|join:", " }}</p>
<c-box class="bar" style="width: {{ task.done }}%" />
<c-button @click="edit({{ task.id }})">Edit</c-button>
<c-danger hx-post="/tasks/delete" :hx-vals="{'id': task.id}">Delete</c-danger>
</c-card>{% endfor %}</main>`;

function floor(tasks: Task[]): string {
  let html = "<main>";
  for (const { id, title, tags, done, isLate } of tasks)
    html += `<div id="task-${id}" class="box card task${isLate ? " late" : ""}"><h2>${e(title)}</h2><p>${e(tags.join(", "))}</p><div class="bar box" style="width: ${done}%;"></div><button type="button" @click="edit(${id})" class="button">Edit</button><button type="button" hx-post="/tasks/delete" hx-vals="${e(JSON.stringify({ id }))}" class="danger button">Delete</button></div>`;
  return `${html}</main>`;
}

export function wrapped(scale: number): Record<string, Render> {
  const tasks = Array.from({ length: 100 * scale }, (_item, id) => ({
    id,
    title: id % 5 ? `Task ${id}` : `Call Smith & Jones ${id}`,
    tags: ["home", "soon"],
    done: id % 100,
    isLate: id % 3 === 0,
  }));
  const engineOf = (escaping: "html" | "context"): Render => {
    const settings = { contextBehavior: "isolated", strictVariables: true, escaping, templates: { page } } as const;
    const registry = registryOf(COMPONENTS, settings);
    return () => registry.renderTemplate("page", { tasks });
  };
  return {
    "hand-written concatenation": () => floor(tasks),
    "hono-components": engineOf("html"),
    "hono-components, by context": engineOf("context"),
  };
}
