// Turns a place in a template into a place in a file. An inline template is looked for in its module's text.

import { dirname, resolve } from "node:path";
import { lineageOf } from "../component/base/component.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { origins } from "../component/registry/origins.ts";
import { codeFrame, positionOf, type Span } from "../errors/source.ts";
import { unicodePattern } from "../html/unicode-pattern.ts";
import * as disk from "../node/index.ts";
import type { Document } from "./documents.ts";

const CLASSES = unicodePattern("\\bclass\\s+([\\p{L}\\p{N}_$]+)", "g");

export interface Location {
  /** The file's path, or the name of a template or a component whose file is not known. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The lines around the place, with it underlined. */
  readonly frame: string;
}

interface Module {
  readonly file: string;
  readonly text: string;
}

/** A module's text as one kind of string literal would give it, and the offset that each character came from. */
interface Reading {
  readonly text: string;
  readonly offsetOf: (index: number) => number;
}

const IMPORT = /\b(?:from|import)\s*["'](\.[^"']*)["']/g;
const ESCAPE = /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|(.))|./gis;
/** What the character after a backslash stands for in a JavaScript string, where that is not itself. */
export const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\n": "" };
/** A shorter match with the text around a place could be chance. */
const CONVINCING = 12;

function locationIn({ file, text }: Module, span: Span): Location {
  return { file, ...positionOf(text, span.start), frame: codeFrame(text, span) };
}

/**
 * An inline template does not know where it was written, so this looks for the place in its class's modules, and in
 * `otherFiles`, whose text agrees longest with the template's around `span`.
 */
export function locate({ source, holder }: Document, span: Span, otherFiles: readonly string[]): Location {
  const plain = { file: source.file ?? source.name, text: source.text };
  if (source.file) return locationIn(plain, span);
  const anchor = source.text.slice(span.start, Math.max(span.end, span.start + 1)).slice(0, 4);
  let best: { module: Module; span: Span; score: number } | undefined;
  for (const module of modulesAround([...(holder ? filesOf(holder) : []), ...otherFiles])) {
    const declaration = holder ? declarationIn(module.text, holder).start : module.text.indexOf(source.name);
    for (const { text, offsetOf } of readingsOf(module.text)) {
      for (let at = anchor ? text.indexOf(anchor) : -1; at >= 0; at = text.indexOf(anchor, at + 1)) {
        const [behind, ahead] = [
          agreement(source.text, span.start - 1, text, at - 1, -1),
          agreement(source.text, span.start, text, at, 1),
        ];
        // Of two templates that read the same, the first after the declaration is the one.
        const score = behind + ahead + (offsetOf(at) > declaration ? 0.5 : 0);
        if (score <= (best?.score ?? Math.min(CONVINCING, source.text.length) - 1)) continue;
        const end = offsetOf(at + Math.min(ahead, span.end - span.start));
        best = { module, span: { start: offsetOf(at), end }, score };
      }
    }
  }
  if (best) return locationIn(best.module, best.span);
  const own = locationIn(plain, span);
  // Code builds this template, so its class is the nearest place in a file.
  return holder && filesOf(holder).length > 0 ? { ...locateClass(holder, source.name, []), frame: own.frame } : own;
}

/** The first of `clues` that the class's text has, or else its declaration. */
export function locateClass(componentClass: ComponentClass, name: string, clues: readonly string[]): Location {
  const modules = modulesAround(filesOf(componentClass));
  for (const clue of clues) {
    for (const module of modules) {
      const start = module.text.indexOf(clue, declarationIn(module.text, componentClass).start);
      if (start >= 0) return locationIn(module, { start, end: start + clue.length });
    }
  }
  const [module] = modules;
  return module
    ? locationIn(module, declarationIn(module.text, componentClass))
    : { file: filesOf(componentClass)[0] ?? name, line: 1, column: 1, frame: "" };
}

function filesOf(componentClass: ComponentClass): string[] {
  return [...lineageOf(componentClass)].flatMap((owner) => origins.get(owner)?.file ?? []);
}

function declarationIn(text: string, { name }: ComponentClass): Span {
  const match = [...text.matchAll(CLASSES())].find(([, found]) => found === name);
  return match ? { start: match.index, end: match.index + match[0].length } : { start: 0, end: 1 };
}

/** The files, and then the modules of the project that they import. */
function modulesAround(files: readonly string[]): Module[] {
  const modules = new Map<string, Module>();
  const add = (file: string): boolean => {
    const text = modules.get(file)?.text ?? textOf(file);
    if (text !== undefined) modules.set(file, { file, text });
    return text !== undefined;
  };
  files.forEach(add);
  for (const { file, text } of [...modules.values()]) {
    for (const [, specifier = ""] of text.matchAll(IMPORT)) {
      const stem = resolve(dirname(file), specifier).replace(/\.[jt]sx?$/, "");
      [".ts", ".tsx", ".js", "/index.ts"].some((ending) => add(stem + ending));
    }
  }
  return [...modules.values()];
}

function textOf(file: string): string | undefined {
  try {
    return disk.readText(file);
  } catch {
    // That it cannot be read may be the very finding.
    return undefined;
  }
}

/** As a tagged template reads, and as an ordinary string does. */
export function readingsOf(raw: string): Reading[] {
  const verbatim = { text: raw, offsetOf: (index: number) => index };
  if (!raw.includes("\\")) return [verbatim];
  const offsets: number[] = [];
  const text = raw.replace(ESCAPE, (whole, point, unit, byte, escaped: string | undefined, offset: number) => {
    const code = Number.parseInt(point ?? unit ?? byte, 16);
    const value = code <= 0x10ffff ? String.fromCodePoint(code) : escaped ? (CONTROLS[escaped] ?? escaped) : whole;
    for (let count = value.length; count > 0; count--) offsets.push(offset);
    return value;
  });
  return [verbatim, { text, offsetOf: (index) => offsets[index] ?? raw.length }];
}

/** For how many characters two texts agree, going by `step` from a position in each. */
function agreement(a: string, inA: number, b: string, inB: number, step: 1 | -1): number {
  let count = 0;
  while (a[inA + count * step] !== undefined && a[inA + count * step] === b[inB + count * step]) count++;
  return count;
}
