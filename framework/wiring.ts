// Connects the ports of the lower folders to the higher folders that serve them.
import { createElement } from "./component/element.ts";
import { builtins, placement, rendering, sourceFiles } from "./component/ports.ts";
import { renderComponent } from "./component/render.ts";
import { diskSources } from "./files/source-files.ts";

rendering.connect({ renderComponent, createElement });
sourceFiles.connect(diskSources);
placement.connect({ place: (html) => html });
builtins.connect([]);
