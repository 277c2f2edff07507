import fc from "fast-check";
import { expect, test } from "vitest";
import { scopeCss } from "./scope-css.ts";

test.each([
  [".a, p > .b:hover{x:y}", ".a[s], p > .b:hover[s]{x:y}"],
  ["*{x:y}", "*[s]{x:y}"],
  [
    ".a::before,.b:after,::marker,a::part(x):hover{x:y}",
    ".a[s]::before,.b[s]:after,[s]::marker,a[s]::part(x):hover{x:y}",
  ],
  [".a:is(.b, .c) :not(.d > .e){x:y}", ".a:is(.b, .c) :not(.d > .e)[s]{x:y}"],
  ['a[href="x, {y}"]{content:"}"}b{x:y}', 'a[href="x, {y}"][s]{content:"}"}b[s]{x:y}'],
  [".sm\\:before,.\\31 0{x:y}", ".sm\\:before[s],.\\31 0[s]{x:y}"],
  ["/* a{ */ .a /* , */ {x:y}", "/* a{ */ .a[s] /* , */ {x:y}"],
  [".a{background:url(it's/*.png)}.b{x:y}", ".a[s]{background:url(it's/*.png)}.b[s]{x:y}"],
  ["@media (width>1px){@supports (x:y){.a{x:y}}}", "@media (width>1px){@supports (x:y){.a[s]{x:y}}}"],
  ["@layer a,b;@layer a{.a{x:y}}", "@layer a,b;@layer a{.a[s]{x:y}}"],
  ["@keyframes k{from{x:y}50%{x:y}}.a{x:y}", "@keyframes k{from{x:y}50%{x:y}}.a[s]{x:y}"],
  ["@font-face{font-family:a}", "@font-face{font-family:a}"],
  [".a{x:y;.b{x:y}&:hover{x:y}>i{x:y}.dark &{x:y}}", ".a[s]{x:y;.b[s]{x:y}&:hover{x:y}>i[s]{x:y}.dark &{x:y}}"],
  [".a{@media print{x:y;& b{x:y}}}", ".a[s]{@media print{x:y;& b[s]{x:y}}}"],
  [".a{--v:{b:c};x:y}", ".a[s]{--v:{b:c};x:y}"],
  [".a :deep(.b .c),.a:deep(> b),:deep(p){x:y}", ".a[s] .b .c,.a[s] > b,[s] p{x:y}"],
  [".a :deep(b, i){x:y}", ".a[s] :is(b, i){x:y}"],
  [".a{:deep(.b){.c{x:y}}.d{x:y}}", ".a[s]{& .b{.c{x:y}}.d[s]{x:y}}"],
  [":global(body),:global(.dark) .a,.a :global(.b):hover{x:y}", "body,.dark .a[s],.a[s] .b:hover{x:y}"],
  [".a:not(:global(.b)):has(:deep(i)){x:y}", ".a:not(:is(.b)):has(:is(i))[s]{x:y}"],
  ['.a:not([b=":global("]){x:y}', '.a:not([b=":global("])[s]{x:y}'],
])("scopes %s", (css, scoped) => {
  expect(scopeCss(css, "s")).toBe(scoped);
});

test("only ever adds the attribute, even to broken CSS", () => {
  const piece = fc.constantFrom(..."{}()\"'\\,;:& >.a@", "/*", "*/", "url(", "@media", "--", "::");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 40 }), (css) => {
      expect(scopeCss(css, "s").replaceAll("[s]", "")).toBe(css);
    }),
    { seed: 5, numRuns: 2000 },
  );
});
