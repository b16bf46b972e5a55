import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** A status, or one of the ways in which a server misbehaves. */
export type Reply = 200 | 400 | 404 | 503 | "hang" | "stall" | "malformed";

export interface Visit {
  readonly id: string | null;
  readonly at: number;
  /** Settles when the exchange is over: true if the client closed it early. */
  readonly aborted: Promise<boolean>;
}

export interface Server extends AsyncDisposable {
  readonly origin: string;
  readonly visits: readonly Visit[];
}

/** Gives the replies in order, repeating the last, each after `beforeReply`. */
export async function serve(
  script: readonly Reply[],
  beforeReply?: () => unknown,
): Promise<Server> {
  const visits: Visit[] = [];
  const server = createServer(async (request, response) => {
    const reply = script[Math.min(visits.length, script.length - 1)];
    const id = new URL(request.url ?? "", "http://localhost").searchParams.get(
      "id",
    );
    const aborted = once(response, "close").then(() => !response.writableEnded);
    visits.push({ id, at: performance.now(), aborted });
    await beforeReply?.();
    if (reply === "stall") response.write("{");
    else if (reply === "malformed") response.end("<html>");
    else if (reply !== "hang") {
      response.writeHead(reply).end(JSON.stringify({ id, name: "Ada" }));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    visits,
    async [Symbol.asyncDispose]() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
