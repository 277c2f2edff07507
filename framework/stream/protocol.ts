// What the server writes into a streamed page, and the page's script reads.

/** An empty element. The parser tells the script of it at once, when everything before it has arrived. */
export const SIGNAL = "hc-arrived";

/** On a signal: the page is there, all but its deferred parts. */
export const IS_SHELL = "data-shell";
/** On a signal: the render has failed, and nothing more will come. */
export const IS_BROKEN = "data-broken";

/** The event at which the browser script starts the page. */
export const START = "hc:start";

/** Comments around what a part will replace: `<!--hc-wait id instance...-->` and `<!--/hc-wait id-->`. */
export const WAIT = "hc-wait";

/** On a `<template>` that holds a part, with its id. */
export const PART = "data-hc-part";
/** On a `<template>` that holds elements for the head. */
export const LATE_HEAD = "data-hc-late-head";
