// Paths are absolute, real and written with "/", as the compiler has them.

import { Buffer } from "node:buffer";
import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { posix, resolve, sep } from "node:path";
import { because, type Obstacle } from "../reasons.ts";
import { ts } from "./compiler.ts";

/** The real path of `parts`. What does not exist yet is kept as written. */
export function realPath(...parts: string[]): string {
  const path = resolve(...parts).replaceAll(sep, "/");
  if (existsSync(path)) return realpathSync(path).replaceAll(sep, "/");
  const parent = posix.dirname(path);
  return parent === path
    ? path
    : posix.join(realPath(parent), posix.basename(path));
}

export function isInside(dir: string, path: string): boolean {
  return path === dir || path.startsWith(dir.endsWith("/") ? dir : `${dir}/`);
}

/** `dir`, then each folder above it. */
export function ancestorsOf(dir: string): string[] {
  const parent = posix.dirname(dir);
  return parent === dir || parent === "."
    ? [dir]
    : [dir, ...ancestorsOf(parent)];
}

/** The files under `dir`, without dependencies and hidden folders. */
export function filesUnder(dir: string): string[] {
  return readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(dir, entry.name);
    if (entry.isFile()) return [path];
    return entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)
      ? filesUnder(path)
      : [];
  });
}

/** As the compiler tells them apart: by the byte-order mark. */
function encodingOf([first, second]: Uint8Array): "utf8" | "le" | "be" {
  if (first === 0xFF && second === 0xFE) return "le";
  return first === 0xFE && second === 0xFF ? "be" : "utf8";
}

/** Keeps a byte-order mark, so that positions are those of the file. */
export function readText(path: string): string | undefined {
  try {
    const bytes = readFileSync(path);
    const encoding = encodingOf(bytes);
    if (encoding === "utf8") return bytes.toString("utf8");
    const pairs = bytes.subarray(0, bytes.length & ~1);
    return (encoding === "be" ? pairs.swap16() : pairs).toString("utf16le");
  } catch {
    return undefined;
  }
}

export function isUtf16(path: string): boolean {
  return existsSync(path) && encodingOf(readFileSync(path)) !== "utf8";
}

/** `text` in the encoding of the file at `path`, or else in UTF-8. */
export function bytesFor(path: string, text: string): Uint8Array {
  const encoding = text.startsWith("\uFEFF") && existsSync(path)
    ? encodingOf(readFileSync(path))
    : "utf8";
  const bytes = Buffer.from(text, encoding === "utf8" ? "utf8" : "utf16le");
  return encoding === "be" ? bytes.swap16() : bytes;
}

/** The object in a JSON file, which may have comments. Empty if there is none. */
export function readJson(path: string): Record<string, unknown> {
  const text = readText(path);
  return recordOf(text && ts.parseConfigFileTextToJson(path, text).config);
}

export function recordOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** Why `text`, as it was read from `path`, could not be written back. */
export function obstacleToWriting(
  path: string,
  text: string,
): Obstacle | undefined {
  const isDamaged = text.includes("\0") ||
    (/^\uFEFF|\uFFFD/.test(text) &&
      !readFileSync(path).equals(bytesFor(path, text)));
  if (isDamaged) {
    return because("not-utf8");
  }
  if (/[\uFDD0-\uFDD2]/.test(text)) {
    return because("noncharacter");
  }
  return isWritable(path) && isWritable(posix.dirname(path))
    ? undefined
    : because("read-only");
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // The superuser may write anything, but the mark still means "do not".
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** The packages that the package.json in `dir` asks for: by default, to run and to develop. */
export function declaredIn(
  dir: string,
  fields: readonly string[] = ["dependencies", "devDependencies"],
): string[] {
  const manifest = readJson(`${dir}/package.json`);
  return fields.flatMap((it) => Object.keys(recordOf(manifest[it])));
}

/** `dir`, then each folder above it in its repository. */
export function foldersUpFrom(dir: string): string[] {
  const folders = ancestorsOf(dir);
  const top = folders.findIndex((it) => existsSync(`${it}/.git`));
  return folders.slice(0, Math.max(top, 0) + 1);
}
