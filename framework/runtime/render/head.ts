/** What one `{% head %}` rendered. It travels beside the output, in source order, as a component's assets do. */
export class HeadContent {
  readonly html: string;

  constructor(html: string) {
    this.html = html;
  }
}

export const isHead = (dependency: object): dependency is HeadContent => dependency instanceof HeadContent;

export const isNotHead = <Other extends object>(dependency: Other | HeadContent): dependency is Other =>
  !isHead(dependency);
