import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { inspect } from "node:util";
import { BasicAuth, Trino } from "trino-client";
import { schema } from "typeframe";
import { DatabaseError, trino } from "typeframe/trino";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf } from "./support.js";

// The real client, against a server that gives one page of rows and then fails as a cluster or a proxy can.

const PASSWORD = "s3cret-password";

type Ending = (response: ServerResponse, server: string) => unknown;

const json = (response: ServerResponse, page: object): unknown =>
  response
    .setHeader("content-type", "application/json")
    .end(JSON.stringify({ id: "q1", stats: { state: "RUNNING" }, ...page }));

async function tableEndingWith(ending: Ending) {
  const cancelled: string[] = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    if (request.method === "DELETE") return (cancelled.push(request.url!), response.writeHead(204).end());
    if (request.method === "POST")
      return json(response, {
        nextUri: `${url}/${body.includes("information_schema") ? "catalog" : "first"}`,
      });
    if (request.url === "/catalog")
      return json(response, { data: [["id", "bigint", "NO"]], stats: { state: "FINISHED" } });
    return request.url === "/first"
      ? json(response, { data: [["1"]], nextUri: `${url}/last` })
      : ending(response, url);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  const db = trino(Trino.create({ server: url, auth: new BasicAuth("ada", PASSWORD) }));
  return { table: db.table("t", schema({ id: "i64" })), cancelled };
}

describe("the pages of a Trino result", () => {
  it("are each given once", async () => {
    const { table, cancelled } = await tableEndingWith((response) =>
      json(response, { data: [["9007199254740993"]], stats: { state: "FINISHED" } }),
    );
    expect((await table.collect()).getColumn("id", { int64: "bigint" })).toEqual([1n, 9007199254740993n]);
    expect(cancelled).toEqual([]);
  });

  it.each<[string, Ending, RegExp]>([
    [
      "a page that tells of a failure",
      (response) => json(response, { error: { message: "a node is gone" }, stats: { state: "FAILED" } }),
      /a node is gone/,
    ],
    ["an HTTP error", (response) => response.writeHead(502).end(), /502/],
    ["a lost connection", (response) => response.destroy(), /socket hang up|ECONNRESET/],
    [
      "a proxy's web page",
      (response) => response.end("<html>Sign in</html>"),
      /ended before the query had finished/,
    ],
    [
      "a last page of a query that has not finished",
      (response) => json(response, {}),
      /ended before the query had finished/,
    ],
  ])("end in an error, with no password in it, at %s", async (_, ending, message) => {
    const { table } = await tableEndingWith(ending);
    const error = await failureOf(table.collect());
    expect(error).toBeInstanceOf(DatabaseError);
    expect(error.message).toMatch(message);
    const shown = inspect([error, table], { depth: null, showHidden: true });
    for (const secret of [PASSWORD, btoa(`ada:${PASSWORD}`)]) expect(shown).not.toContain(secret);
  });

  it("are cancelled by a signal, while the server has none to give", async () => {
    const controller = new AbortController();
    const { table, cancelled } = await tableEndingWith(async (response) => {
      controller.abort(new Error("enough"));
      await vi.waitFor(() => expect(cancelled).not.toEqual([]), { timeout: 60_000 });
      json(response, { error: { message: "Query was canceled" }, stats: { state: "FAILED" } });
    });
    expect(await failureOf(table.collect({ signal: controller.signal }))).toBe(controller.signal.reason);
    expect(cancelled[0]).toBe("/v1/query/q1");
  });

  it("are cancelled when batches are left early", async () => {
    const { table, cancelled } = await tableEndingWith(() => {});
    const batches = table.batches();
    await batches.next();
    await batches.return();
    expect(cancelled).toEqual(["/v1/query/q1"]);
  });
});
