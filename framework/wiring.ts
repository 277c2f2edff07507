// Connects the ports of the lower folders to the higher folders that serve them.

import { assetFiles } from "./assets/files.ts";
import { placeInChunks } from "./assets/long-output.ts";
import { assetBuiltins } from "./assets/template-tags.ts";
import { builtins, hotReload, placement, rendering, responses, sourceFiles } from "./component/ports.ts";
import { createElement } from "./component/render/element.ts";
import { renderComponent } from "./component/render/render.ts";
import { hotReloading } from "./dev/hot-reload.ts";
import { extensionBuiltins } from "./extensions/index.ts";
import { diskAssetFiles } from "./files/asset-files.ts";
import { diskSources } from "./files/source-files.ts";
import { asView } from "./http/as-view.ts";
import { renderToResponse } from "./http/response.ts";
import { urlBuiltins } from "./http/url.ts";

rendering.connect({ renderComponent, createElement });
sourceFiles.connect(diskSources);
placement.connect({ place: placeInChunks });
assetFiles.connect(diskAssetFiles);
responses.connect({ renderToResponse, asView });
hotReload.connect(hotReloading);
builtins.connect([assetBuiltins, urlBuiltins, extensionBuiltins]);
