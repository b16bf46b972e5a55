import { exclusively } from "../../scripts/exclusive.ts";
import { attempt, shell } from "../../scripts/shell.ts";

/** The flags that keep Chromium from calling home. */
export const QUIET = [
  "disable-gpu",
  "disable-quic",
  "no-first-run",
  "disable-background-networking",
  "disable-component-update",
  "disable-sync",
  "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
].map((flag) => `--${flag}`);

/** One test file at a time, since apt refuses to run twice. */
export function findChromium(): Promise<string> {
  return exclusively("chromium", findOrInstall);
}

async function findOrInstall(): Promise<string> {
  for (const name of [Deno.env.get("CHROMIUM"), "chromium", "google-chrome"]) {
    const path = name && (await attempt(["which", name])).stdout.trim();
    if (path) return path;
  }
  if (Deno.uid() !== 0) {
    throw new Error(
      "Cannot find Chromium: install it, or set CHROMIUM to its path",
    );
  }
  await shell(["apt-get", "update"]);
  await shell(["apt-get", "install", "-y", "chromium"], {
    env: { DEBIAN_FRONTEND: "noninteractive" },
  });
  return (await shell(["which", "chromium"])).trim();
}

/** Serves a script to headless Chromium, and returns what it posts back. */
export async function runInBrowser(script: string, profile: string) {
  const chromium = await findChromium();
  const posted = Promise.withResolvers<string>();
  await using server = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
  }, async (request) => {
    if (request.method === "POST") posted.resolve(await request.text());
    return request.url.endsWith(".js")
      ? new Response(script, { headers: { "content-type": "text/javascript" } })
      : new Response('<script type="module" src="/main.js"></script>', {
        headers: { "content-type": "text/html" },
      });
  });
  const browser = new Deno.Command(chromium, {
    args: [
      "--headless",
      ...QUIET,
      // Chromium refuses to start as root with its sandbox on.
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
      `--user-data-dir=${profile}`,
      `http://127.0.0.1:${server.addr.port}/`,
    ],
    stdout: "null",
    stderr: "null",
  }).spawn();
  const timer = setTimeout(
    () => posted.resolve("The page posted nothing"),
    60_000,
  );
  const result = await posted.promise;
  clearTimeout(timer);
  browser.kill();
  await browser.status;
  return result;
}
