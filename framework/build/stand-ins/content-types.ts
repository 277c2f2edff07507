// Stands in for the table of content types, where every asset is a script or a style.

export const contentTypeOf = (path: string): string =>
  `text/${path.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`;
