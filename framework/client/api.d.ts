/** One rendered instance of a component, in the browser. */
export interface ComponentInstance {
  /** Its root elements, in document order. */
  els: HTMLElement[];
  id: string;
  /** The component's registered name. */
  name: string;
  /** Aborted when the instance leaves the page. */
  signal: AbortSignal;
}

/** Starts an instance. A function that it returns, or resolves to, runs when the instance leaves the page. */
export type ComponentCallback<Data = Record<string, unknown>> = (data: Data, instance: ComponentInstance) => unknown;

/** The `detail` of an `hc:error` event. */
export interface ComponentFailure {
  /** The URL of the asset, or the name of the component. */
  source: string;
  error: unknown;
}

declare global {
  /**
   * Runs `callback` once for each instance of this component, with what its `getJsData()` returned.
   *
   * @example
   * $onComponent<{ delay: number }>(({ delay }, { els }) => {
   *   const timer = setTimeout(() => els[0]?.remove(), delay);
   *   return () => clearTimeout(timer);
   * });
   */
  function $onComponent<Data = Record<string, unknown>>(callback: ComponentCallback<Data>): void;

  /**
   * The browser script.
   *
   * @example
   * target.innerHTML = await HonoComponents.load(await response.text());
   */
  var HonoComponents: {
    /** Loads the assets that `html` needs, and resolves to it without its manifests. */
    load(html: string): Promise<string>;
    /** The instances that have started and are still in the page. */
    instances(): ComponentInstance[];
  };

  interface DocumentEventMap {
    "hc:error": CustomEvent<ComponentFailure>;
  }
}
