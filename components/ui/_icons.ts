/** The drawings in icon.html. */
export type IconName =
  | "people"
  | "chart"
  | "upload"
  | "download"
  | "search"
  | "plus"
  | "pencil"
  | "trash"
  | "close"
  | "check"
  | "alert"
  | "up"
  | "down"
  | "back";
