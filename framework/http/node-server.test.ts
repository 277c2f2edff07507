// Each of these servers writes responses its own way, and some change the headers that they are handed.
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { serve as serve1 } from "node-server1";
import { serve as serve2 } from "node-server2";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { answering, post, site, VIEWS } from "./fixtures/site.ts";

const servers = { "1.19.20": serve1, "2.0.0": serve2, "as locked": serve };

test.each(Object.entries(servers))("@hono/node-server %s answers every render", async (_version, listen) => {
  const { Request, Response } = globalThis;
  const echo = answering("echo", async (view) => view.render({ kwargs: await view.form(z.object({ a: z.string() })) }));
  const { app } = site({ echo: Object.assign(echo, { template: "{{ data.a }}" }) });
  app.get("/page/:a", (c) => echo.renderToResponse({ request: c, kwargs: { data: c.req.param() } }));
  const { port } = await new Promise<AddressInfo>((resolve) => {
    const server = listen({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, resolve);
    onTestFinished(() => {
      server.close();
      // Each server installs its own of these.
      Object.defineProperties(globalThis, { Request: { value: Request }, Response: { value: Response } });
    });
  });
  const origin = `http://127.0.0.1:${port}`;
  for (const text of ["short", "much-longer", "x"]) {
    const url = `${origin}${VIEWS}/echo`;
    const responses = [
      await fetch(`${origin}/page/${text}`),
      await fetch(`${url}?a=${text}`),
      await fetch(url, post(`a=${text}`)),
    ];
    for (const response of responses) expect([response.status, await response.text()]).toEqual([200, text]);
  }
});
