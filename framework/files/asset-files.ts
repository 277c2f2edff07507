import { readFileSync } from "node:fs";
import type { AssetFiles } from "../assets/files.ts";
import { explainStatic, findHtmx, findMedia, findStatic, listStatic } from "./asset-lookup.ts";
import { clientScript } from "./bundle-client.ts";
import { buildMediaScript, bundleScript } from "./bundle-script.ts";
import { bundleStyle } from "./bundle-style.ts";
import { realPath, stamp } from "./text.ts";

export const diskAssetFiles: AssetFiles = {
  bundleScript,
  buildMediaScript,
  bundleStyle,
  findMedia,
  findStatic,
  explainStatic,
  listStatic,
  findHtmx,
  clientScript,
  stamp,
  realPath,
  read: (file) => readFileSync(file),
};
