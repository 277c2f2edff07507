// Keeps the count of ticked rows, and the box that ticks them all, up to date.
import type {} from "hono-components/client";

$onComponent((_data, { els, signal }) => {
  const form = els[0] as HTMLFormElement;
  const all = form.querySelector("[data-all]") as HTMLInputElement;
  const output = form.querySelector("output") as HTMLOutputElement;
  const boxes = () => [...form.querySelectorAll<HTMLInputElement>("[name=ids]")];

  const showCount = () => {
    const count = boxes().filter((box) => box.checked).length;
    all.checked = count > 0 && count === boxes().length;
    all.indeterminate = count > 0 && !all.checked;
    output.value = output.dataset.text?.replace("#", String(count)) ?? "";
  };

  all.addEventListener("change", () => {
    for (const box of boxes()) box.checked = all.checked;
  });
  form.addEventListener("change", showCount);
  // Rows come and go: by scrolling, by a bulk update and by a delete.
  document.addEventListener("htmx:after:swap", showCount, { signal });
  // The button that had the focus is hidden once the rows have been updated.
  form.addEventListener("contacts-changed", () => all.focus({ preventScroll: true }));
});
