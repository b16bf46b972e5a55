// A treemap: a tile's area is its folder's lines, and its shade the fp-ts in them.

import { sum } from "../../collections.ts";
import { merged } from "../status/folders.ts";
import type { Folder } from "../status/shape.ts";
import { count, figure } from "../words.ts";
import { type Html, markup } from "./html.ts";

/** Left, top, width and height, in hundredths of the map. */
type Box = readonly [number, number, number, number];

/** Of the map's width to its height. */
const ASPECT = 560 / 300;
const SHADES = 4;

export function folderMap(all: readonly Folder[]): Html {
  const folders = merged(all, 12).sort((a, b) => b.lines - a.lines);
  // A file may import fp-ts for its types alone.
  const density = ({ uses, data, importers, lines }: Folder): number =>
    Math.max(uses.total + data, importers) / lines;
  const densest = Math.max(...folders.map(density)) || 1;

  return markup`<div class="map" role="group" aria-label="Folders">${
    tiles(folders, [0, 0, 100, 100]).map(([folder, box]) => {
      const { path, lines, uses, data } = folder;
      const [left, top, width, height] = box.map((it) => it.toFixed(2));
      const label = `${path}: ${count(uses.total, "use")} of programs and ${
        figure(data)
      } of data in ${count(lines, "line")}`;
      const fits = box[2] > 9 && box[3] > 13;
      return markup`<button type="button" class="shade${
        Math.ceil(SHADES * density(folder) / densest)
      }" data-folder="${path}" aria-pressed="false" title="${label}" aria-label="${label}" style="left:${left}%;top:${top}%;width:${width}%;height:${height}%">${
        fits &&
        markup`<b>${path.split("/").at(-1)!}</b>${
          count(uses.total + data, "use")
        }`
      }</button>`;
    })
  }</div><p class="note">Area is lines of code. The stronger the shade, the more fp-ts for each line, programs and data alike; grey has none. Choose a folder to filter the table.</p>`;
}

/** Halves the folders by weight, across the longer side of the box. */
function tiles(folders: readonly Folder[], box: Box): [Folder, Box][] {
  if (folders.length < 2) return folders.map((it) => [it, box]);
  const total = sum(folders.map(({ lines }) => lines));
  let [cut, weight] = [1, folders[0].lines];
  while (
    cut < folders.length - 1 && weight + folders[cut].lines / 2 < total / 2
  ) {
    weight += folders[cut++].lines;
  }

  const [left, top, width, height] = box;
  const [w, h] = [width * weight / total, height * weight / total];
  const [one, other]: Box[] = width * ASPECT > height
    ? [[left, top, w, height], [left + w, top, width - w, height]]
    : [[left, top, width, h], [left, top + h, width, height - h]];
  return [
    ...tiles(folders.slice(0, cut), one),
    ...tiles(folders.slice(cut), other),
  ];
}
