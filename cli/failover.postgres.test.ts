import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { addDestination } from "@/lib/alerts/destinations";
import { setPace } from "@/lib/alerts/rules";
import { db } from "@/lib/db/client";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { prune } from "@/lib/retention/prune";
import { setRetention } from "@/lib/retention/settings";
import { runtime } from "@/lib/runtime/current";
import { issuesOfEvents, newTenant, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, minutesAgo, sentryEvent, times } from "@/testing/events";
import { launch, serve, stopProcess, until } from "@/testing/product";
import { scratchFolder } from "@/testing/scratch";
import { eventEnvelope } from "@/testing/senders";

const NETWORKS = { SENTRYLENS_ALERT_NETWORKS: "127.0.0.1" };
withDatabase(NETWORKS);

const HOT = [declined, diskFull, badNumber];
/** So many new faults are sent before the kills, and again after them. */
const FAULTS_EACH_SIDE = 25;

/** Two servers and two workers. A worker's alerts link to an address that tells which it is. */
async function startProcesses() {
  const env = { ...NETWORKS, DATABASE_URL: runtime().settings.databaseUrl };
  const starting = times(2, (index) => {
    const DATABASE_URL = new URL(env.DATABASE_URL);
    DATABASE_URL.searchParams.set("application_name", `server${index}`);
    return serve(scratchFolder(), { env: { ...env, DATABASE_URL: DATABASE_URL.href }, flags: ["--no-jobs"] });
  });
  onTestFinished(() => Promise.allSettled(starting.map(async (server) => (await server).stop("SIGKILL"))));
  const servers = await Promise.all(starting);
  let output = "";
  const workers = times(2, (index) => {
    const worker = launch(["worker"], { ...env, SENTRYLENS_URL: `http://127.0.0.1:${index + 1}` });
    worker.stderr.on("data", (chunk) => (output += chunk));
    onTestFinished(() => stopProcess(worker, "SIGKILL"));
    return worker;
  });
  await Promise.all(workers.map(({ stdout }) => once(stdout, "data")));
  return { servers, workers, output: () => output + servers.map((server) => server.output()).join("") };
}

/** Holds up every commit for a moment, and kills the server if the one that has the project's lock is its own. */
function killIfWriting(server, name) {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`LOCK event_totals IN EXCLUSIVE MODE`;
    await sleep(300);
    const waiting = await tx.$queryRaw`
      SELECT pid FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE NOT granted AND relation = 'event_totals'::regclass AND application_name = ${name}`;
    if (waiting.length > 0) await server.stop("SIGKILL");
    return waiting.length > 0;
  });
}

/** A webhook that keeps messages by their ids, but for one that it is told to leave unanswered. */
async function startPager() {
  const messages = new Map();
  let intercept;
  const server = createServer(async (request, response) => {
    const message = await json(request);
    if (intercept) return void (intercept = intercept(message));
    messages.set(message.id, message);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    messages,
    interceptNext: () => new Promise((resolve) => (intercept = resolve)),
  };
}

/** All that happens to a busy project at once, until `stop`. It notes what was acknowledged. */
async function startTraffic({ scope, token }, servers) {
  const { publicKey } = await getProjectKeys(scope);
  const acknowledged = { events: [], lines: [], faults: [], old: 0, merges: 0, retries: 0 };

  /** Like a sender behind a load balancer: with no answer, it sends the same to the other server. */
  async function post(server, path, body, statuses = [200]) {
    const request = { method: "POST", body, headers: { authorization: `Bearer ${token}` } };
    const answerOf = ({ url }) => fetch(url + path, request).then(async (got) => [got.status, await got.text()]);
    const [status, text] = await answerOf(servers[server % 2]).catch(() => {
      acknowledged.retries++;
      return answerOf(servers[(server + 1) % 2]);
    });
    expect(statuses, text).toContain(status);
  }
  const envelopes = `/api/${scope.projectId}/envelope/?sentry_key=${publicKey}`;
  async function report(event, ...to) {
    await Promise.all(to.map((server) => post(server, envelopes, eventEnvelope(event))));
    acknowledged.events.push(event.event_id);
    return event;
  }
  const newEvent = (name) => sentryEvent(name, "broken", [`run_${name}`], { event_id: newId() });
  const hotEvent = (turn, rest) =>
    HOT[turn % HOT.length]("a", { event_id: newId(), user: { id: turn % 50 }, release: "1.0", ...rest });
  const newId = () => crypto.randomUUID().replaceAll("-", "");
  const hot = await Promise.all(HOT.map((_, turn) => report(hotEvent(turn), 0)));

  const senders = [
    ...times(6, (sender) => (turn) => report(hotEvent(turn + sender), sender)),
    // One event reaches both servers at once.
    (turn) => report(hotEvent(turn), 0, 1),
    // So does one new fault, in two events.
    async (turn) => {
      const name = `Fault${turn}`;
      acknowledged.faults.push({ name, events: await Promise.all(times(2, (to) => report(newEvent(name), to))) });
      await sleep(100);
    },
    ...times(2, (sender) => async (turn) => {
      const lines = times(20, (line) => `Cannot load part ${sender}.${turn}.${line} from disk`);
      const body = lines.map((line) => `${new Date().toISOString()} WARN [api] ${line}\n`).join("");
      await post(sender, "/api/v1/logs", body);
      acknowledged.lines.push(...lines);
    }),
    async (turn) => {
      const stray = await report(newEvent(`Stray${turn}`), turn);
      const issue_ids = await issuesOfEvents(scope, [hot[turn % hot.length], stray]);
      // A merge that is sent again has been done.
      await post(turn, "/api/v1/issues/merge", JSON.stringify({ issue_ids }), [200, 409]);
      acknowledged.merges++;
    },
    // To the server that survives: an event that has expired would rightly be counted again if it were sent again.
    async (turn) => {
      await post(1, envelopes, eventEnvelope(hotEvent(turn, minutesAgo(20 * 1440))));
      acknowledged.old++;
    },
    // The workers' job, far more often than they run it.
    () => prune().then(() => sleep(200)),
  ];
  let isSending = true;
  const sending = Promise.all(
    senders.map(async (send) => {
      for (let turn = 0; isSending; turn++) await send(turn);
    }),
  );
  onTestFinished(() => void (isSending = false));
  return {
    acknowledged,
    async forMoreFaults() {
      const wanted = acknowledged.faults.length + FAULTS_EACH_SIDE;
      await Promise.race([sending, until("more new faults", () => acknowledged.faults.length >= wanted)]);
    },
    stop: () => ((isSending = false), sending),
  };
}

test("nothing is lost or doubled while a server and a worker are killed under load", { timeout: 300_000 }, async () => {
  const [tenant, pager, { servers, workers, output }] = await Promise.all([
    newTenant(),
    startPager(),
    startProcesses(),
  ]);
  const { scope, token } = tenant;
  await addDestination(scope, { kind: "webhook", name: "Pager", address: pager.url });
  await setPace(scope, { seconds: 0, minutes: 0 });
  await setRetention(scope, { days: "7", megabytes: "" });

  const traffic = await startTraffic(tenant, servers);
  await traffic.forMoreFaults();
  // The worker dies with an alert in its hands, and with a job that keeps its queue from the other.
  const interrupted = await pager.interceptNext();
  const doomed = workers[new URL(interrupted.url).port - 1];
  await stopProcess(doomed, "SIGKILL");
  await until("the first server to be in the middle of a commit", () => killIfWriting(servers[0], "server0"));
  await traffic.forMoreFaults();
  await traffic.stop();
  const { events, lines, faults, old, merges, retries } = traffic.acknowledged;
  expect(Math.min(old, merges, retries)).toBeGreaterThan(0);

  await prune();
  const stored = await db().event.findMany({ select: { eventId: true, kind: true, message: true, issueId: true } });
  const { error: errors, log: logs } = Object.groupBy(stored, ({ kind }) => kind);
  expect(errors.map(({ eventId }) => eventId).sort()).toEqual(events.toSorted());
  expect(logs.map(({ message }) => message).sort()).toEqual(lines.toSorted());

  const issues = await db().$queryRaw`
    SELECT id, title, count, unstored, (SELECT sum(count)::int FROM issue_hours WHERE issue_id = i.id) AS hourly,
      (SELECT count(*)::int FROM events WHERE issue_id = i.id) AS stored FROM issues i`;
  expect(issues.filter((each) => each.count !== each.hourly || each.count !== each.stored + each.unstored)).toEqual([]);
  const sumOf = (rows, key) => rows.reduce((sum, row) => sum + Number(row[key]), 0);
  const total = events.length + lines.length + old;
  expect([sumOf(issues, "count"), sumOf(await db().eventTotal.findMany(), "count"), sumOf(issues, "unstored")]).toEqual(
    [total, total, old],
  );

  // One for each hot fault, which have taken in the strays, one for the log's pattern, and one for each new fault.
  expect(issues).toHaveLength(HOT.length + 1 + faults.length);
  const issueOf = new Map(stored.map(({ eventId, issueId }) => [eventId, issueId]));
  expect(faults.filter(({ events: [a, b] }) => issueOf.get(a.event_id) !== issueOf.get(b.event_id))).toEqual([]);

  const toldOf = () =>
    [...pager.messages.values()]
      .flatMap(({ alerts }) => alerts.map(({ kind, title }) => kind === "new_issue" && /^Fault\d+/.exec(title)?.[0]))
      .filter(Boolean);
  await until("the interrupted message", () => pager.messages.has(interrupted.id), 120);
  await until("an alert for each new fault", () => toldOf().length >= faults.length, 60);
  expect(toldOf().sort()).toEqual(faults.map(({ name }) => name).sort());

  await servers[1].settled(token);
  await Promise.all([servers[1].stop(), ...workers.map((worker) => worker !== doomed && stopProcess(worker))]);
  expect(output()).not.toMatch(/deadlock|failed|error/i);
  expect(await db().$queryRaw`SELECT deadlocks::int FROM pg_stat_database WHERE datname = current_database()`).toEqual([
    { deadlocks: 0 },
  ]);
});
