import { printTable } from "../../scripts/table.ts";
import { SCENARIOS } from "./scenarios.ts";
import { STYLES } from "./styles.ts";
import { POLICY } from "./user.ts";

console.log(
  `${POLICY.attempts} attempts of ${POLICY.timeoutMs} ms, backoff from ${POLICY.backoffMs} ms. The hanging server uses them all.`,
);

const rows = Object.entries(SCENARIOS).flatMap(([name, scenario]) =>
  Object.entries(STYLES).map(async ([styleName, style]) => {
    const { outcome, requests, closed } = await scenario(style, POLICY);
    return [
      name,
      styleName,
      outcome,
      `${requests}`,
      closed.map((n) => `#${n}`).join(" ") || "none",
    ];
  })
);
printTable(
  ["Scenario", "Style", "Outcome", "Requests", "Closed by the client"],
  await Promise.all(rows),
);
