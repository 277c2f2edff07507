// hono-components/testing. It works under any test runner: it gives plain values, and the runner asserts on them.
export { callView, type ViewCall, type ViewResult } from "./call-view.ts";
export type { RenderedAsset, RenderResult } from "./output.ts";
export { listPreviews, type PreviewName, type PreviewOptions, renderPreview } from "./previews.ts";
export { createTestRegistry, type TestRegistrySettings } from "./registry.ts";
export { renderComponent, type TestRenderOptions } from "./render.ts";
