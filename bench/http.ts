import { createHmac, randomUUID } from "node:crypto";
import { join } from "node:path";
import { parseStack } from "@/lib/formats/stacks/parse";
import { cliJson, init, OWNER, serve } from "@/testing/product";
import { startBareServer } from "./bare-server";
import { distinctErrors } from "./errors";
import type { Figure } from "./figure";
import { latencyOf, secondsOf } from "./measure";
import { runPipeline, writeInput } from "./pipeline";
import type { Run } from "./run";

const CALLS = 300;
const SLOW_CALLS = 50;

export async function read(request: Promise<Response>): Promise<string> {
  const response = await request;
  if (response.status !== 200) throw new Error(`${response.url} answered ${response.status}.`);
  return response.text();
}

async function bareServer() {
  const starting = startBareServer();
  const startSeconds = await secondsOf(() => starting);
  await using bare = await starting;
  return { name: bare.name, startSeconds, value: (await latencyOf(CALLS, () => read(fetch(bare.url)))).value };
}

/** Submits the sign-in form as a browser without JavaScript would. */
export async function sessionCookie(url: string): Promise<string> {
  const form = new FormData();
  const page = await read(fetch(`${url}/sign-in`));
  for (const [, name = "", value = ""] of page.matchAll(/<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?/g)) {
    form.set(name, value.replaceAll("&quot;", '"'));
  }
  for (const [name, value] of Object.entries(OWNER)) form.set(name, value);
  const response = await fetch(`${url}/sign-in`, {
    method: "POST",
    body: form,
    headers: { origin: url },
    redirect: "manual",
  });
  return response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");
}

function sentryEvents(count: number) {
  return [...distinctErrors(count, 99)].map(({ error_type, error_message, stack_trace }) => {
    const frames = parseStack(stack_trace)?.exceptions[0]?.frames.map((frame) => ({
      ...frame,
      filename: frame.file,
      lineno: frame.line,
    }));
    return {
      platform: "java",
      exception: { values: [{ type: error_type, value: error_message, stacktrace: { frames: frames?.reverse() } }] },
    };
  });
}

/** A real server in its own process, and one client that makes one request at a time. */
export async function* benchServing({ folder }: Run): AsyncGenerator<Figure> {
  const dataDir = join(folder, "serving");
  const { token, project_id, public_key, webhook_url, webhook_secret } = await init(dataDir);
  await runPipeline(await writeInput(folder, "distinct", 1000), dataDir);
  // Or the server would be indexing while it is measured.
  await cliJson(["embed", "--data-dir", dataDir]);
  const bare = await bareServer();
  const starting = serve(dataDir);
  const startSeconds = await secondsOf(() => starting);
  const server = await starting;
  try {
    await read(server.call("/errors/search", token, { query: "wait for the model" }));
    await server.settled(token);
    const cookie = await sessionCookie(server.url);
    const events = sentryEvents(SLOW_CALLS * 4);
    const post = (index: number) =>
      read(server.call("/webhooks/sentry", token, { ...events[index], event_id: randomUUID() }));
    const envelope = () => {
      const body = ["{}", '{"type":"event"}', JSON.stringify(events[0])].join("\n");
      return read(
        fetch(`${server.url}/api/${project_id}/envelope/?sentry_key=${public_key}`, { method: "POST", body }),
      );
    };
    const fromSentry = (index: number) => {
      const error = { ...events[index], event_id: randomUUID(), issue_id: String(index) };
      const body = JSON.stringify({ action: "created", data: { error } });
      const signature = createHmac("sha256", webhook_secret).update(body).digest("hex");
      const headers = { "sentry-hook-resource": "error", "sentry-hook-signature": signature };
      return read(fetch(server.url + new URL(webhook_url).pathname, { method: "POST", body, headers }));
    };
    const page = (path: string) => read(fetch(server.url + path, { headers: { cookie }, redirect: "manual" }));
    const cases: [name: string, target: number, calls: number, work: (call: number) => Promise<unknown>][] = [
      ["GET /errors", 10, CALLS, () => read(server.call("/errors", token))],
      ["GET /clusters", 10, CALLS, () => read(server.call("/clusters", token))],
      ["Browse page", 500, SLOW_CALLS, () => page("/p/shop/browse")],
      ["Browse page, with a search", 500, SLOW_CALLS, (call) => page(`/p/shop/browse?q=lock+timed+out+${call}`)],
      ["webhook, known fingerprint", 20, CALLS, () => post(0)],
      ["webhook, new fingerprint", 150, SLOW_CALLS, (call) => post(call + 1)],
      ["hook from Sentry, new fingerprint", 1000, SLOW_CALLS, (call) => fromSentry(2 * SLOW_CALLS + call)],
      ["envelope, known fingerprint", 20, CALLS, envelope],
    ];

    const { name } = bare;
    const figures: Figure[] = [
      {
        name: "start, until healthy",
        unit: "s",
        value: startSeconds,
        target: { atMost: 5 },
        baseline: { name, value: bare.startSeconds },
      },
    ];
    for (const [caseName, target, calls, work] of cases) {
      figures.push({
        name: caseName,
        unit: "ms",
        target: { atMost: target },
        ...(await latencyOf(calls, work)),
        baseline: { name, value: bare.value },
      });
    }
    yield* figures;
  } finally {
    await server.stop();
  }
}
