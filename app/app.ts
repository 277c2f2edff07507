// The demo, a contact manager. This folder has what is not a component: the middleware here, the SQL in data/, and import
// and export in csv/. The pages and their parts are in components/.
import { Readable } from "node:stream";
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { autodiscover, componentMiddleware, componentRoutes, gettext, htmx } from "hono-components";
import { chooseLanguage } from "./languages.ts";
import "../components.config.ts";
import { Form } from "../components/contact/form.ts";
import { Removal } from "../components/contact/removal.ts";
import { Failure } from "../components/pages/failure.ts";
import { Toast } from "../components/ui/toast.ts";
import { exportContacts } from "./csv/export.ts";
import { queryOf, urls } from "./urls.ts";

export async function createApp(): Promise<Hono> {
  await autodiscover();
  const app = new Hono();

  app.use(
    secureHeaders({
      referrerPolicy: "same-origin",
      contentSecurityPolicy: {
        defaultSrc: ["'none'"],
        scriptSrc: [NONCE],
        styleSrc: ["'self'", NONCE],
        imgSrc: ["'self'"],
        fontSrc: ["'self'"],
        connectSrc: ["'self'"],
        formAction: ["'self'"],
        baseUri: ["'none'"],
        frameAncestors: ["'none'"],
      },
    }),
  );
  app.use(async (c, next) => {
    await next();
    // Back must not show a list from before an edit. Assets set their own policy.
    if (!c.res.headers.has("Cache-Control")) c.res.headers.set("Cache-Control", "no-store");
  });
  app.use(...chooseLanguage);
  app.use(componentMiddleware());

  // Every fragment is served from here, and each page at its own route.
  app.route("/", componentRoutes());

  // The two dialogs are pages as well.
  app.on(["GET", "POST"], [urls.new_contact, urls.edit_contact], Form.asView());
  app.on(["GET", "POST"], urls.delete_contact, Removal.asView());
  app.get(urls.export, (c) =>
    c.body(Readable.toWeb(Readable.from(exportContacts(queryOf(c.req.url)), { objectMode: false })) as ReadableStream, {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": 'attachment; filename="contacts.csv"',
      },
    }),
  );

  app.notFound((c) => fail(c, 404, gettext("There is no page at this address.")));
  app.onError((error, c) => {
    if (error instanceof HTTPException) return fail(c, error.status, error.message);
    console.error(error);
    return fail(c, 500, gettext("Something went wrong on our side. Try again."));
  });
  return app;
}

/** A failure is a page of its own, or a toast on the page that asked for a fragment. */
function fail(c: Context, status: number, text: string): Promise<Response> {
  if (!htmx(c).wantsFragment) return Failure.renderToResponse({ request: c, status, kwargs: { status, text } });
  htmx(c).retarget("#toasts").reswap("beforeend").pushUrl(false);
  return Toast.renderToResponse({ request: c, status, kwargs: { text, isError: true } });
}
