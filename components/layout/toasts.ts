import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { Component, htmx, type OutOfBand } from "hono-components";
import { Toast } from "../ui/toast.ts";

const COOKIE = "toast";

/** Where toasts appear. It starts with the one that a redirect brought along. */
export class Toasts extends Component {
  getTemplateData() {
    const c = this.request;
    return { waiting: c && getCookie(c, COOKIE) && deleteCookie(c, COOKIE) };
  }
}

export function toast(text: string): OutOfBand {
  return { content: Toast.element({ kwargs: { text } }), target: "#toasts", swap: "beforeend" };
}

export function redirectWithToast(c: Context, url: string, text: string): Response {
  setCookie(c, COOKIE, text, { httpOnly: true, sameSite: "Lax", maxAge: 60 });
  return htmx(c).redirect(url);
}
