import { readFileSync } from "node:fs";
import type { AssetFiles } from "../assets/files.ts";
import { findHtmx, findMedia, findStatic, listStatic } from "./asset-lookup.ts";
import { clientScript } from "./bundle-client.ts";
import { buildMediaScript, bundleScript } from "./bundle-script.ts";
import { bundleStyle } from "./bundle-style.ts";
import { stamp } from "./text.ts";

export const diskAssetFiles: AssetFiles = {
  bundleScript,
  buildMediaScript,
  bundleStyle,
  findMedia,
  findStatic,
  listStatic,
  findHtmx,
  clientScript,
  stamp,
  read: (file) => readFileSync(file),
};
