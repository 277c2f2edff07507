// The design system's Tailwind classes and icons, which every engine's components share.
const FOCUS =
  "outline-none focus-visible:ring-2 focus-visible:ring-sky-500 focus-visible:ring-offset-2 focus-visible:ring-offset-white dark:focus-visible:ring-offset-slate-950";
const SURFACE =
  "rounded-lg border border-slate-200 bg-white shadow-sm ring-1 ring-black/5 dark:border-slate-700 dark:bg-slate-900 dark:shadow-none dark:ring-white/10 print:border-0 print:shadow-none";
const INK =
  "font-sans text-sm leading-6 text-slate-700 antialiased selection:bg-sky-100 selection:text-sky-900 md:text-base md:leading-7 dark:text-slate-300 dark:selection:bg-sky-900 print:text-black contrast-more:text-slate-950 dark:contrast-more:text-white forced-colors:text-[CanvasText] rtl:text-right 2xl:text-lg 2xl:leading-8";
const MOTION = "transition-colors duration-150 ease-in-out motion-reduce:transition-none";
const STATES =
  "disabled:pointer-events-none disabled:opacity-50 aria-busy:cursor-progress aria-invalid:border-rose-500 aria-invalid:ring-rose-200 data-[state=open]:bg-slate-100 dark:data-[state=open]:bg-slate-800";
const GUTTER =
  "px-3 py-2 sm:px-4 sm:py-3 lg:px-6 lg:py-4 first:ps-4 last:pe-4 sm:first:ps-6 sm:last:pe-6 2xl:px-8 2xl:py-5 group-data-[density=compact]:px-2 group-data-[density=compact]:py-1 print:p-1";

export const styles = {
  stack: `flex min-w-0 flex-col items-stretch gap-4 sm:gap-6 lg:gap-8 ${GUTTER}`,
  toolbar: `flex flex-wrap items-center justify-between gap-x-4 gap-y-2 print:hidden ${GUTTER}`,
  title: `truncate font-bold tracking-tight text-balance sm:text-3xl ${INK}`,
  subtitle: `font-semibold tracking-tight text-pretty sm:text-lg ${INK}`,
  text: `max-w-prose break-words hyphens-auto whitespace-pre-line ${INK}`,
  label: `mb-1 block font-medium select-none peer-disabled:opacity-70 ${INK}`,
  tableRow: `group border-b border-slate-100 even:bg-slate-50 hover:bg-slate-100 last:border-0 dark:even:bg-slate-800/50 ${MOTION} ${STATES}`,
  cell: `align-middle whitespace-nowrap tabular-nums group-hover:text-slate-900 ${GUTTER} ${INK} ${MOTION}`,
  headCell: `sticky top-0 z-10 bg-white/75 text-start font-semibold backdrop-blur ${GUTTER} ${INK}`,
  list: `m-0 flex list-none flex-col divide-y divide-slate-100 p-1 dark:divide-slate-800 ${SURFACE}`,
  listItem: `relative flex min-w-0 items-center gap-x-3 hover:bg-slate-50 ${GUTTER} ${INK} ${MOTION} ${FOCUS}`,
  badge: `inline-flex shrink-0 items-center gap-x-1.5 font-medium ring-inset ${SURFACE} ${INK}`,
  nav: `flex min-w-0 grow flex-col gap-y-5 overflow-y-auto overscroll-contain ${GUTTER}`,
  input: `block w-full placeholder:text-slate-400 ${GUTTER} ${SURFACE} ${INK} ${FOCUS} ${STATES}`,
  checkbox: `size-4 shrink-0 cursor-pointer appearance-none checked:bg-sky-600 ${SURFACE} ${FOCUS} ${STATES}`,
  svg: `pointer-events-none inline-block size-5 shrink-0 fill-none stroke-current stroke-2 align-middle forced-colors:stroke-[ButtonText] ${MOTION}`,
  button: `inline-flex items-center gap-x-2 rounded-md font-semibold select-none ${GUTTER} ${INK} ${MOTION} ${FOCUS} ${STATES}`,
  menu: `relative inline-block text-start ${FOCUS} ${STATES}`,
  dialog: `m-auto w-full max-w-lg backdrop:bg-slate-900/50 backdrop:backdrop-blur-sm open:animate-in ${GUTTER} ${SURFACE} ${FOCUS}`,
  form: `grid grid-cols-1 gap-x-6 gap-y-4 sm:grid-cols-2 ${GUTTER} ${STATES}`,
  field: `col-span-full flex flex-col gap-y-1 has-[:disabled]:opacity-60 ${STATES}`,
  card: `flex flex-col overflow-hidden hover:shadow-md ${GUTTER} ${SURFACE} ${MOTION}`,
  table: `min-w-full table-auto border-separate border-spacing-0 ${SURFACE}`,
  tabs: `flex flex-col gap-y-4 ${SURFACE}`,
  tab: `min-h-48 scroll-mt-16 ${GUTTER} ${FOCUS}`,
  navbar: `sticky top-0 z-40 flex h-16 shrink-0 items-center gap-x-4 ${GUTTER} ${SURFACE}`,
  sidebar: `hidden lg:fixed lg:inset-y-0 lg:z-50 lg:flex lg:w-72 lg:flex-col ${SURFACE}`,
  body: `h-full min-h-screen bg-slate-50 dark:bg-slate-950 ${INK}`,
};

export function colorsOf(variant: string, accent: string): string {
  return variant === "primary"
    ? `bg-${accent}-600 text-white shadow-sm hover:bg-${accent}-500 active:bg-${accent}-700 dark:bg-${accent}-500`
    : `bg-transparent hover:bg-${accent}-50 hover:text-${accent}-700 active:bg-${accent}-100 dark:hover:bg-${accent}-950`;
}

const FRAME =
  "M5.25 3.75h13.5a1.5 1.5 0 0 1 1.5 1.5v13.5a1.5 1.5 0 0 1-1.5 1.5H5.25a1.5 1.5 0 0 1-1.5-1.5V5.25a1.5 1.5 0 0 1 1.5-1.5Z";
/** A scalloped ring, which makes an icon as long as a detailed one from an icon set. */
const RING = Array.from({ length: 72 }, (_item, step) => {
  const [x, y] = [Math.cos, Math.sin].map((along) => (12 + 11 * along((step * Math.PI) / 36)).toFixed(3));
  return `${step ? "A.75.75 0 0 1 " : "M"}${x} ${y}`;
}).join("");
const dotAt = (x: number): string => `M${x} 12a.875.875 0 1 0 1.75 0 .875.875 0 0 0-1.75 0Z`;

/** Each icon's paths. */
export const ICONS: Record<string, string[]> = {
  folder: [FRAME, RING, "M3.75 9.25h5.125l1.75-2.5h9.625M7.5 13.25h9M7.5 16.25h5.5"],
  edit: [FRAME, RING, "M8.25 15.75l.625-2.875 5.75-5.75a1.59 1.59 0 0 1 2.25 2.25l-5.75 5.75-2.875.625Z"],
  more: [FRAME, RING, dotAt(7), dotAt(11.125), dotAt(15.25)],
};
