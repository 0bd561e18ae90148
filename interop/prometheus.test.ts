// Needs `prometheus` and `promtool` on PATH. .ci/run takes them from Debian.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { declined } from "@/testing/events";
import { freePort, init, serve, stopProcess, until } from "@/testing/product";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";

test("promtool accepts /metrics, and a real Prometheus has data for every query of the dashboard", async () => {
  const dataDir = emptyDataFolder();
  const { token } = await init(dataDir);
  const server = await serve(dataDir);
  onTestFinished(() => server.stop());
  async function work() {
    await server.call("/webhooks/sentry", token, declined("checkout", { tags: { service: 'a "quoted" \\ name' } }));
    await server.call("/api/v1/logs", token, [{ level: "warn", msg: `slow at ${Date.now()}`, service: "api" }]);
  }
  await work();
  const checked = spawnSync("promtool", ["check", "metrics"], {
    input: await (await server.call("/metrics", token)).text(),
    encoding: "utf8",
  });
  expect([checked.error, checked.status, checked.stderr]).toEqual([undefined, 0, ""]);

  // The configuration in the docs, made quick.
  const [, documented] = /```yaml\n(.*?)```/s.exec(readFileSync("docs/metrics.md", "utf8"));
  const folder = scratchFolder();
  const config = documented.replace("sl_…", token).replace("127.0.0.1:8000", `127.0.0.1:${server.port}`);
  writeFileSync(join(folder, "prometheus.yml"), `global:\n  scrape_interval: 1s\n${config}`);
  const address = `127.0.0.1:${await freePort()}`;
  const prometheus = spawn(
    "prometheus",
    ["--config.file=prometheus.yml", "--storage.tsdb.path=data", `--web.listen-address=${address}`],
    { cwd: folder, stdio: "ignore" },
  );
  onTestFinished(() => stopProcess(prometheus));
  async function valuesOf(expression) {
    const query = expression.replaceAll("$project", "shop").replace(/\$__rate_interval|\$__range/g, "1m");
    const answer = await (await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)).json();
    expect(answer.error).toBeUndefined();
    return answer.data.result.map(({ value }) => Number(value[1]));
  }
  await until("several scrapes", async () => {
    await work();
    return (await valuesOf("count_over_time(sentrylens_events_total[1m])").catch(() => []))[0] >= 4;
  });

  const { panels, templating } = JSON.parse(readFileSync("docs/grafana-dashboard.json", "utf8"));
  const expressions = panels.flatMap(({ targets }) => targets.map(({ expr }) => expr));
  const [, metric] = /^label_values\((\w+), project\)$/.exec(templating.list.at(-1).query);
  expect(expressions.length).toBeGreaterThan(8);
  for (const expression of [...expressions, `${metric}{project="shop"}`]) {
    const values = await valuesOf(expression);
    expect([expression, values.length > 0 && values.every(Number.isFinite)]).toEqual([expression, true]);
  }
  expect(await valuesOf(panels.find(({ title }) => title === "Open errors").targets[0].expr)).toEqual([1]);
});
