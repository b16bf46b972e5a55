// A status as one page that needs nothing else.

import { createHash } from "node:crypto";
import { lineOf } from "../../project/settings.ts";
import { HAZARDS, REMEDY } from "../status/hazards.ts";
import { commandOf } from "../status/next.ts";
import type { Piece, Place, PortStatus, Status } from "../status/shape.ts";
import { gainOf } from "../status/terminal.ts";
import { UNTYPED, UNTYPED_REMEDY } from "../status/untyped.ts";
import { count, figure, percent } from "../words.ts";
import { SCRIPT, STYLE } from "./assets.ts";
import { burnDown } from "./burn_down.ts";
import { folderMap } from "./folder_map.ts";
import { Html, markup } from "./html.ts";

const BY: Readonly<Record<Piece["by"], string>> = {
  convert: "fpts-effect convert",
  ports: "fpts-effect ports",
  hand: "By hand",
};

export function pageOf(status: Status, now: Date): string {
  const { project, next, hazards, untyped, ports, settings } = status;
  const hash = createHash("sha256").update(SCRIPT).digest("base64");
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>${project}: from fp-ts to Effect</title>
<style>${new Html(STYLE)}</style>
<a class="skip" href="#text">Skip to what is left</a>
<header><h1>${project}: from fp-ts to Effect</h1></header>
<main>
${figuresOf(status)}
${
    settings.length > 0 &&
    markup`<section class="wide warnings"><h2>Settings to change first</h2><ul>${
      settings.map((it) => markup`<li>${lineOf(it)}</li>`)
    }</ul></section>`
  }
<section><h2>Uses over time</h2>${burnDown(status, now)}</section>
<section><h2>Folders</h2>${folderMap(status.folders)}</section>
<section><h2>Take next</h2>${
    next.length === 0
      ? markup`<p class="empty">The tool has nothing left to do.</p>`
      : markup`<ol>${
        next.map((it) =>
          markup`<li><code>${commandOf(it)}</code> <small>${
            gainOf(it)
          }</small></li>`
        )
      }</ol>`
  }</section>
<section><h2>Ports and their callers</h2>${
    ports.length === 0
      ? markup`<p class="empty">The project has no port.</p>`
      : markup`<div class="scroll">${
        ports.toSorted((a, b) => b.callers.length - a.callers.length).map(
          portOf,
        )
      }</div>`
  }</section>
${dataOf(status)}
${
    hazards.length > 0 &&
    markup`<section class="wide warnings"><h2>Warnings</h2><ul class="scroll" tabindex="0" aria-label="Warnings">${
      hazards.map((it) => markup`<li>${placeOf(it)} ${HAZARDS[it.kind]}</li>`)
    }</ul><p class="note">${REMEDY}</p></section>`
  }
${
    untyped.length > 0 &&
    markup`<section class="wide warnings"><h2>${UNTYPED}</h2><ul class="scroll" tabindex="0" aria-label="${UNTYPED}">${
      untyped.map((it) => markup`<li>${placeOf(it)} ${it.reason}</li>`)
    }</ul><p class="note">${UNTYPED_REMEDY}</p></section>`
  }
${tableOf(status.left)}
</main>
<script>${new Html(SCRIPT)}</script>
</html>
`.text;
}

function figuresOf(status: Status): Html {
  const { uses, functions, ports, twins, crossings, importers } = status;
  const moved = ports.filter(({ side }) => side === "effect").length;
  const figures = [
    ["Uses left", figure(uses.total), "of fp-ts programs"],
    [
      "The tool can convert",
      percent(uses.convertible, uses.total),
      `about ${count(uses.convertible, "use")}`,
    ],
    [
      "Functions in Effect",
      figure(functions.effect),
      `${figure(functions.fpts)} in fp-ts`,
    ],
    [
      "Ports in Effect",
      figure(moved),
      `${figure(ports.length - moved)} in fp-ts`,
    ],
    ["Crossings", figure(crossings), `and ${count(twins, "twin")}`],
    ["Files with fp-ts", figure(importers.length), "tests included"],
  ];
  return markup`<dl>${
    figures.map(([label, value, note]) =>
      markup`<div><dt>${label}</dt><dd>${value}<small>${note}</small></dd></div>`
    )
  }</dl>`;
}

function dataOf({ data, importers, peers }: Status): Html {
  const list = (label: string, items: readonly Html[]): Html =>
    markup`<ul class="scroll" tabindex="0" aria-label="${label}">${
      items.map((it) => markup`<li>${it}</li>`)
    }</ul>`;
  const modules = data.map((it) =>
    markup`<b>${it.name}</b> <small>${count(it.uses, "use")} in ${
      count(it.files, "file")
    }</small>`
  );
  const needs = [
    ...peers.map((it) =>
      markup`<b>${it.name}</b> <small>${it.version} has it as a peer</small>`
    ),
    ...importers.map((it) => markup`<code>${it}</code>`),
  ];
  return markup`<section><h2>Data</h2>${
    data.length === 0
      ? markup`<p class="empty">No data module is used outside tests.</p>`
      : list("Data modules", modules)
  }</section>
<section><h2>What needs fp-ts</h2>${
    needs.length === 0
      ? markup`<p class="empty">No file and no package.</p>`
      : list("Packages and files", needs)
  }</section>`;
}

function placeOf({ file, line }: Place): Html {
  return markup`<code>${file}:${line}</code>`;
}

function portOf(port: PortStatus): Html {
  const { name, side, callers } = port;
  return markup`<details><summary><b>${name}</b> <small>${
    side === "fpts" ? "fp-ts" : "Effect"
  }, ${count(callers.length, "call")}</small></summary><ul><li>declared at ${
    placeOf(port)
  }</li>${
    callers.map((it) =>
      markup`<li>${it.name} ${placeOf(it)}${
        it.crosses && markup` <small>crosses</small>`
      }</li>`
    )
  }</ul></details>`;
}

function tableOf(left: readonly Piece[]): Html {
  const rows = left.map((it) =>
    markup`<tr data-by="${it.by}" data-file="${it.file}"><td>${
      placeOf(it)
    }</td> <td><code>${it.source}</code></td> <td>${it.uses}</td> <td>${
      BY[it.by]
    }${
      it.reason && markup`<small>Because ${it.reason}. ${it.advice}</small>`
    }</td></tr>\n`
  );
  return markup`<section class="wide" id="left"><h2>What is left</h2>
<div class="filters">
<label>Filter <input id="text" type="search"></label>
<label>Taken by <select id="by"><option value="">Anything</option>${
    Object.entries(BY).map(([value, label]) =>
      markup`<option value="${value}">${label}</option>`
    )
  }</select></label>
<output id="shown"></output>
</div>
<table><thead><tr><th scope="col">Place</th><th scope="col">Code</th><th scope="col">Uses</th><th scope="col">Taken by</th></tr></thead>
<tbody>${rows}</tbody></table></section>`;
}
