// As much of JSR as `deno publish` and `deno add` need, on loopback.

import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { shell } from "../../scripts/shell.ts";

export function startRegistry(dir: string) {
  /** The files of each version, by path. The packages share no version number. */
  const versions = new Map<string, Record<string, Uint8Array<ArrayBuffer>>>();
  const exports = new Map<string, unknown>();

  async function publish(version: string, config: string, request: Request) {
    const folder = `${dir}/${version}`;
    mkdirSync(folder);
    await Deno.writeFile(`${folder}.tgz`, await request.bytes());
    const paths = (await shell(["tar", "-xvf", `${folder}.tgz`, "-C", folder]))
      .trim().split("\n");
    versions.set(
      version,
      Object.fromEntries(
        paths.map((
          path,
        ) => [
          `/${path.replace(/^\.?\//, "")}`,
          Deno.readFileSync(`${folder}/${path}`),
        ]),
      ),
    );
    exports.set(
      version,
      JSON.parse(Deno.readTextFileSync(folder + config)).exports,
    );
    return Response.json({ id: version, status: "success", error: null });
  }

  function read(path: string, isTool: boolean) {
    if (path === "meta.json") {
      return Response.json({
        versions: Object.fromEntries(
          [...versions].filter(([, files]) =>
            "/migrate/main.ts" in files === isTool
          ).map(([version]) => [version, {}]),
        ),
      });
    }
    const [, version, file] = path.match(/^([\d.]+)(.*)$/) ?? [];
    const files = versions.get(version) ?? {};
    if (file === "_meta.json" && versions.has(version)) {
      const manifest = Object.entries(files).map(([path, bytes]) => [path, {
        size: bytes.length,
        checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}`,
      }]);
      return Response.json({
        manifest: Object.fromEntries(manifest),
        exports: exports.get(version),
      });
    }
    return new Response(files[file], { status: file in files ? 200 : 404 });
  }

  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => {
      const { pathname, searchParams } = new URL(request.url);
      const version = pathname.match(/^\/api\/.*\/versions\/(.*)$/)?.[1];
      if (version && request.method === "POST") {
        return publish(
          version,
          searchParams.get("config") ?? "",
          request,
        );
      }
      if (pathname.startsWith("/api/")) {
        return Response.json({}, {
          status: version ? 404 : 200,
        });
      }
      return read(
        pathname.replace(/^\/@fpts-effect\/\w+\//, ""),
        pathname.includes("/migrate/"),
      );
    },
  );
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    versions,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
