import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { afterAll, beforeAll } from "vitest";
import { dispatch } from "@/lib/api/dispatch";
import type { Scope } from "@/lib/auth/scope";
import { getError } from "@/lib/queries/get-error";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { summariseIntake } from "@/lib/queries/intake";
import { listEvents } from "@/lib/queries/list-events";
import { newTenant } from "./database";

type Item = [header: object, payload: object | string | Buffer];

/** Each item with its length, as most SDKs write it. */
export function envelopeOf(header: object, ...items: Item[]): Buffer {
  const lines = items.flatMap(([itemHeader, given]) => {
    const payload = Buffer.isBuffer(given)
      ? given
      : Buffer.from(typeof given === "string" ? given : JSON.stringify(given));
    return [`${JSON.stringify({ length: payload.length, ...itemHeader })}\n`, payload, "\n"];
  });
  return Buffer.concat([`${JSON.stringify(header)}\n`, ...lines].map((line) => Buffer.from(line)));
}

export const eventEnvelope = (event: object, header: object = {}) => envelopeOf(header, [{ type: "event" }, event]);

/** A project's events, whole, the oldest first. */
export async function storedEvents(scope: Scope) {
  const { errors } = await listEvents(scope, { limit: 1000 });
  return Promise.all(errors.toReversed().map(({ errorId }) => getError(scope, errorId)));
}

/** The intake page's counts, by "category reason". */
export async function intakeOf(scope: Scope): Promise<Record<string, number>> {
  const rows = await summariseIntake(scope, new Date(0));
  return Object.fromEntries(rows.map(({ category, reason, count }) => [`${category} ${reason}`, count]));
}

/** Serves the API on loopback, from the test's own database. Gives the way to make a project that sends to it. */
export function withSenders() {
  const listener = getRequestListener(dispatch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void listener(request, response));
  beforeAll(async () => void (await once(server.listen(0, "127.0.0.1"), "listening")));
  afterAll(() => void server.close().closeAllConnections());

  return async function newSender() {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const tenant = await newTenant();
    const { publicKey = "", webhookUrl, webhookSecret } = await getProjectKeys(tenant.scope);
    const { projectId } = tenant.scope;
    const post = (path: string, body: unknown, headers: Record<string, string> = {}) =>
      fetch(url + path, { method: "POST", body: body as BodyInit, headers, ...{ duplex: "half" } });
    return {
      ...tenant,
      url,
      publicKey,
      dsn: `${url.replace("://", `://${publicKey}@`)}/${projectId}`,
      webhookPath: new URL(webhookUrl).pathname,
      webhookSecret,
      post,
      send: (body: unknown, headers?: Record<string, string>, key = publicKey) =>
        post(`/api/${projectId}/envelope/?sentry_key=${key}`, body, headers),
    };
  };
}
