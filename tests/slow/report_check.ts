// The page of `status --html`, from a file, in Chromium.

import { assert, assertEquals } from "@std/assert";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import {
  DOUBLE,
  nodeProject,
  USER,
} from "../../migrate/tests/support/node_project.ts";
import { findChromium, QUIET } from "./browser.ts";

const HOSTILE = '<img src=x onerror="document.title=1">';

Deno.test({
  name: "the report works offline, by keyboard, and in light and dark",
  // Playwright leaves its timers to the end of the process.
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  using project = await nodeProject({
    "src/billing/a.ts": DOUBLE,
    "src/users/a.ts": USER,
    "src/users/odd.ts":
      'import * as T from "fp-ts/Task";\nexport const odd = T.getRaceMonoid<number>().concat(T.of(1), T.never);\n',
    [`src/${HOSTILE}/a.ts`]: DOUBLE.replace("=>", `=> /* ${HOSTILE} */`),
  });
  await project.cli("check", "--update");
  await project.commit();
  await project.cli("status", "--html", "report.html");

  await using browser = await chromium.launch({
    executablePath: await findChromium(),
    args: QUIET,
  });
  const page = await (await browser.newContext({ offline: true })).newPage();
  const events: string[] = [];
  page.on("request", (it) => events.push(it.url()));
  page.on("console", (it) => events.push(it.text()));
  page.on("pageerror", (it) => events.push(it.message));
  const url = pathToFileURL(project.path("report.html")).href;
  await page.goto(url);
  const places = () =>
    page.locator("tbody tr:visible td:first-child").allTextContents();

  assertEquals((await places())[0], `src/${HOSTILE}/a.ts:4`);
  assertEquals(await page.locator("img").count(), 0);
  assertEquals(await page.locator("svg circle").count(), 2);

  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.type("USERS");
  assertEquals(await places(), ["src/users/a.ts:3", "src/users/odd.ts:2"]);
  for (const key of ["Tab", "End"]) await page.keyboard.press(key);
  assertEquals(await places(), ["src/users/odd.ts:2"]);

  await page.reload();
  await page.getByRole("button", { name: /^src\/billing/ }).press("Space");
  assertEquals(await places(), ["src/billing/a.ts:4"]);
  assertEquals(
    await page.locator("output").textContent(),
    "1 of 4 shown, in src/billing",
  );

  const lightness = async (colorScheme: "light" | "dark") => {
    await page.emulateMedia({ colorScheme });
    return await page.evaluate<number>(
      "+getComputedStyle(document.body).backgroundColor.match(/\\d+/)",
    );
  };
  assert(await lightness("light") > 200 && await lightness("dark") < 50);
  await page.setViewportSize({ width: 375, height: 700 });
  assertEquals(
    await page.evaluate("document.documentElement.scrollWidth"),
    375,
  );
  assertEquals(events, [url, url]);
});
