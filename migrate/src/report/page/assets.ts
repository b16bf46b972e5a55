// The page's style and script. Neither holds anything of the project's.

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f7f7f5; --card: #fff; --text: #1d1f23; --soft: #565c66; --rule: #dcdee2;
  --accent: #2450c5; --warn: #a33b00;
  --shade0: #e9eaec; --shade1: #dde6fb; --shade2: #bfd0f7; --shade3: #9db7f2; --shade4: #7c9fee;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #141518; --card: #1d1f24; --text: #eceef1; --soft: #a6acb7; --rule: #363a42;
    --accent: #8fb0ff; --warn: #ffb077;
    --shade0: #2a2d33; --shade1: #232f4e; --shade2: #283d74; --shade3: #2d4b9a; --shade4: #3359c0;
  }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem; max-width: 76rem; font: 15px/1.45 system-ui, sans-serif; background: var(--page); color: var(--text); }
h1 { margin: 0; font-size: 1.5rem; overflow-wrap: anywhere; }
h2 { margin: 0 0 .75rem; font-size: 1.05rem; }
code { font: .88em ui-monospace, monospace; overflow-wrap: anywhere; }
a { color: var(--accent); }
:focus-visible { outline: 3px solid var(--text); outline-offset: 1px; z-index: 1; }
.skip:not(:focus) { position: absolute; clip-path: inset(50%); }
.note, .empty, dt, th, small { color: var(--soft); }
.note { margin: .5rem 0 0; font-size: .85rem; }
main { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(28rem, 100%), 1fr)); margin-top: 1rem; }
section, dl > div { min-width: 0; padding: 1rem; background: var(--card); border: 1px solid var(--rule); border-radius: 8px; }
.wide, dl { grid-column: 1 / -1; }
dl { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); margin: 0; }
dd { margin: 0; font-size: 1.6rem; font-weight: 600; }
dd small { display: block; font-size: .85rem; font-weight: 400; }
.warnings h2 { color: var(--warn); }
ol, ul { margin: 0; padding-left: 1.75rem; }
.scroll { max-height: 16rem; overflow: auto; }
svg { display: block; width: 100%; }
svg line { stroke: var(--rule); }
svg text { fill: var(--soft); font-size: 12px; }
svg polyline { fill: none; stroke: var(--accent); stroke-width: 2; }
svg polygon { fill: var(--accent); opacity: .12; }
svg circle { fill: var(--accent); }
.map { position: relative; aspect-ratio: 560 / 300; }
.map button { position: absolute; padding: 0; overflow: hidden; font: inherit; font-size: .75rem; color: inherit; border: 1px solid var(--card); cursor: pointer; }
.map b { display: block; padding: 0 3px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.map [aria-pressed=true] { box-shadow: inset 0 0 0 3px var(--text); }
${
  [0, 1, 2, 3, 4].map((i) => `.shade${i} { background: var(--shade${i}); }`)
    .join("\n")
}
summary { cursor: pointer; }
.filters { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; margin-bottom: .5rem; }
input, select { max-width: 100%; padding: .3rem .5rem; font: inherit; color: inherit; background: var(--page); border: 1px solid var(--soft); border-radius: 4px; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: .35rem .5rem; text-align: left; vertical-align: top; overflow-wrap: anywhere; border-top: 1px solid var(--rule); }
th:nth-child(3), td:nth-child(3) { width: 4rem; text-align: right; }
td small { display: block; }
`;

export const SCRIPT = `
const [text, by, shown] = ["text", "by", "shown"].map((id) => document.getElementById(id));
const tiles = [...document.querySelectorAll("[data-folder]")];
const rows = [...document.querySelectorAll("#left tbody tr")]
  .map((row) => ({ row, words: row.textContent.toLowerCase() }));
let folder;

/** The deepest tile that holds a file. */
const tileOf = (file) => tiles.map((it) => it.dataset.folder)
  .filter((path) => path === "." || file.startsWith(path + "/"))
  .sort((a, b) => b.length - a.length)[0];

function filter() {
  const wanted = text.value.trim().toLowerCase();
  let count = 0;
  for (const { row, words } of rows) {
    row.hidden = !words.includes(wanted) || (by.value !== "" && by.value !== row.dataset.by) ||
      (folder !== undefined && folder !== tileOf(row.dataset.file));
    if (!row.hidden) count++;
  }
  shown.textContent = count + " of " + rows.length + " shown" + (folder ? ", in " + folder : "");
  for (const tile of tiles) tile.setAttribute("aria-pressed", tile.dataset.folder === folder);
}

for (const field of [text, by]) field.addEventListener("input", filter);
for (const tile of tiles) {
  tile.addEventListener("click", () => {
    folder = folder === tile.dataset.folder ? undefined : tile.dataset.folder;
    filter();
  });
}
filter();
`;
