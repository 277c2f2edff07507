// Stands in for hot reload and the error page. A built app has no source to watch or to show, whatever `dev` says.

export const DEV_ERROR_ASSETS: ReadonlyMap<string, never> = new Map<string, never>();

export const prepareReload = (): undefined => undefined;

export const serveReload = (): undefined => undefined;

export const showDevError = (): undefined => undefined;
