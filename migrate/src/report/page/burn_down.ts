import type { Status } from "../status/shape.ts";
import { count, figure } from "../words.ts";
import { type Html, markup } from "./html.ts";

const [WIDTH, HEIGHT] = [560, 300];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, WIDTH - 12, 12, HEIGHT - 28];

/** The uses in each commit of the baseline, and then as they are at `now`. */
export function burnDown({ history, uses }: Status, now: Date): Html {
  if (history.length === 0) {
    return markup`<p class="empty">No history yet. Run <code>fpts-effect check --update</code> and commit the baseline: each commit of it becomes a point here.</p>`;
  }
  const points = [
    ...history.map((it) => ({ time: Date.parse(it.date), uses: it.uses })),
    { time: now.getTime(), uses: uses.total },
  ].sort((a, b) => a.time - b.time);
  const [first, last] = [points[0], points[points.length - 1]];
  const top = roundedUp(Math.max(...points.map((it) => it.uses)));
  const x = (time: number): string =>
    (LEFT +
      (RIGHT - LEFT) * (time - first.time) / (last.time - first.time || 1))
      .toFixed(1);
  const y = (value: number): string =>
    (BOTTOM - (BOTTOM - TOP) * value / top).toFixed(1);
  const line = points.map((it) => `${x(it.time)},${y(it.uses)}`).join(" ");
  const summary = `From ${count(first.uses, "use")} on ${
    dayOf(first.time)
  } to ${figure(last.uses)} on ${dayOf(last.time)}`;

  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${summary}">
${
    [0, 1, 2, 3, 4].map((i) => top * i / 4).map((value) =>
      markup`<line x1="${LEFT}" x2="${RIGHT}" y1="${y(value)}" y2="${
        y(value)
      }"/><text x="${LEFT - 8}" y="${y(value)}" dy="4" text-anchor="end">${
        figure(value)
      }</text>`
    )
  }
<polygon points="${LEFT},${BOTTOM} ${line} ${
    x(last.time)
  },${BOTTOM}"/><polyline points="${line}"/>
${
    points.map((it) =>
      markup`<circle cx="${x(it.time)}" cy="${y(it.uses)}" r="3.5"><title>${
        dayOf(it.time)
      }: ${count(it.uses, "use")}</title></circle>`
    )
  }
<text x="${LEFT}" y="${HEIGHT - 6}">${dayOf(first.time)}</text>
<text x="${RIGHT}" y="${HEIGHT - 6}" text-anchor="end">${
    dayOf(last.time)
  }</text>
</svg><p class="note">${summary}.</p>`;
}

function dayOf(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** To four equal steps of a round size. */
function roundedUp(value: number): number {
  const step = Math.max(1, value / 4);
  const unit = 10 ** Math.floor(Math.log10(step));
  return 4 * unit * Math.ceil(step / unit);
}
