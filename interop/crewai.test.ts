import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createTask } from "@/lib/board/create-task";
import { db } from "@/lib/db/client";
import { addDocument } from "@/lib/knowledge/add-document";
import { run } from "@/testing/clients";
import { settle, withDatabase } from "@/testing/database";
import { rest } from "@/testing/rest";
import { withSenders } from "@/testing/senders";
import { checkEveryTool, copyExample, rowsIn, textOf, withModel } from "./examples";
import { programText, requireTool } from "./setup";

// pip alone takes several times as long over CrewAI's 120 packages.
const UV = "uv==0.13.15";
const PYTHON = ".venv/bin/python";

const ANSWERS = {
  "Why do payments time out?": "Payments time out when the gateway needs a restart",
  "What fills the disk?": "Old exports fill the disk",
  "When do certificates expire?": "Certificates expire after ninety days",
  "Who answers the pager?": "The platform team answers the pager",
  "How is a deploy rolled back?": "A deploy is rolled back by promoting the last image",
};

withDatabase();
const newSender = withSenders();
const model = await withModel();
let folder;

/** CrewAI allows none after 3.13, and its MCP client works on none before 3.12. */
async function findPython(): Promise<string> {
  const probe = "import ensurepip, sys, venv; assert (3, 12) <= sys.version_info < (3, 14); print(sys.executable)";
  const find = (name, env?) => requireTool("Python 3.12 or 3.13, with its venv module,", [name, "-c", probe], env);
  // pyenv runs a version that it has only once that is chosen.
  const named = (version) => () => find(`python${version}`, { PYENV_VERSION: version });
  return (await find("python3").catch(named("3.13")).catch(named("3.12"))).trim();
}

beforeAll(async () => {
  folder = copyExample("crewai");
  await run(folder, [await findPython(), "-m", "venv", ".venv"]);
  await run(folder, [PYTHON, "-m", "pip", "install", UV]);
  await run(folder, [PYTHON, "-m", "uv", "pip", "install", "-r", "requirements.txt"]);
});

/** What the agent was told, and its calls so far with the rows that each gave. */
function read({ messages, tools }) {
  const blocks = messages.flatMap(({ content }) => content);
  const calls = blocks
    .filter(({ type }) => type === "tool_use")
    .map(({ id, name, input }) => {
      const result = textOf(blocks.find(({ tool_use_id }) => tool_use_id === id).content);
      expect(result, name).toMatch(/^\| /);
      return { name, input, rows: rowsIn(result) };
    });
  const prompt = textOf(messages[0].content);
  // CrewAI puts the server's address before a tool's name.
  return {
    quoted: (label) => new RegExp(`${label} "([^"]+)"`).exec(prompt)?.[1],
    isLast: (name) => calls.at(-1)?.name.endsWith(name),
    latest: (name) => calls.findLast((call) => call.name.endsWith(name)),
    /** CrewAI asks for strict calls, which have every argument, and null for those that are left out. */
    call(name, input) {
      const tool = tools.find((each) => each.name.endsWith(name));
      const nulls = Object.fromEntries(tool.input_schema.required.map((argument) => [argument, null]));
      return { tool: tool.name, input: { ...nulls, ...input } };
    },
  };
}

function researcher({ quoted, isLast, latest, call }) {
  const agent = quoted("name is");
  const [task] = latest("claim_next_task")?.rows ?? [];
  const task_id = Number(task?.task_id);
  if (isLast("claim_next_task")) return task ? call("search_knowledge", { query: task.title }) : "Nothing is left.";
  if (isLast("search_knowledge")) {
    const content = latest("search_knowledge").rows[0].text;
    return call("add_finding", { agent, task_id, topic: quoted("topic"), content, confidence: 0.8 });
  }
  if (isLast("add_finding")) {
    const result = `See finding ${latest("add_finding").rows[0].finding_id}`;
    return call("update_task_status", { agent, task_id, status: "completed", attempt: Number(task.attempt), result });
  }
  return call("claim_next_task", { agent, type: quoted("type") });
}

function writer({ quoted, isLast, latest, call }) {
  if (isLast("add_document")) return latest("add_document").input.content;
  if (!isLast("list_findings")) return call("list_findings", { topic: quoted("topic") });
  const content = latest("list_findings")
    .rows.map((finding) => `- ${finding.content}`)
    .join("\n");
  return call("add_document", { title: quoted("topic"), format: "markdown", content });
}

test("two researchers complete each task once, and the writer reports their findings", async () => {
  const sender = await newSender();
  const { scope, token } = sender;
  const { projectId } = scope;
  for (const [index, [title, answer]] of Object.entries(ANSWERS).entries()) {
    await addDocument(scope, answer, { title: `Runbook ${index}` });
    await rest("/api/v1/tools/create_task", token, { title, type: "research" });
  }
  await createTask(scope, { title: "Not for this crew" });
  await rest("/api/v1/tools/add_finding", token, { topic: "Earlier", content: "Stale", confidence: 1, agent: "other" });
  await settle(scope);

  // Neither goes on until both hold a task, which shows that they work at once.
  const holders = new Set();
  const both = Promise.withResolvers();
  model.decide(async (request) => {
    const state = read(request);
    if (!state.quoted("name is")) return writer(state);
    if (state.isLast("claim_next_task")) {
      if (holders.add(state.quoted("name is")).size === 2) both.resolve();
      await both.promise;
    }
    return researcher(state);
  });
  const printed = await run(folder, [PYTHON, "crew.py"], { env: model.environment(sender) });

  // Anthropic refuses strict tools that have more than 16 arguments of a union type between them.
  for (const { tools } of model.requests()) {
    const unions = tools
      .flatMap(({ input_schema }) => Object.values(input_schema.properties))
      .filter(({ anyOf }) => anyOf);
    expect(unions.length).toBeLessThanOrEqual(16);
  }

  const tasks = await db().task.findMany({ where: { projectId }, include: { claims: true }, orderBy: { id: "asc" } });
  expect(tasks.pop()).toMatchObject({ status: "pending", claims: [] });
  expect(tasks.map(({ title }) => title)).toEqual(Object.keys(ANSWERS));
  for (const task of tasks) {
    expect(task).toMatchObject({ status: "completed", claims: [{ outcome: "completed" }] });
    const findings = await db().finding.findMany({ where: { taskId: task.id } });
    expect(findings).toMatchObject([{ content: ANSWERS[task.title], agent: task.claims[0].agent }]);
    expect(task.result).toBe(`See finding ${findings[0].id}`);
  }
  expect(new Set(tasks.map(({ claims }) => claims[0].agent))).toEqual(new Set(["researcher-1", "researcher-2"]));

  const report = readFileSync(join(folder, "report.md"), "utf8");
  expect(report.split("\n").sort()).toEqual(
    Object.values(ANSWERS)
      .map((answer) => `- ${answer}`)
      .sort(),
  );
  expect(printed).toContain(report);
  const { id } = await db().document.findFirstOrThrow({ where: { projectId, title: { startsWith: "Research " } } });
  const stored = JSON.stringify((await rest("/api/v1/tools/read_document", token, { document_id: id })).body);
  for (const answer of Object.values(ANSWERS)) expect(stored).toContain(answer);
});

test("every tool loads in CrewAI's adapter, and can be called through it", async () => {
  const sender = await newSender();
  writeFileSync(join(folder, "every_tool.py"), programText("every_tool.py"));
  const env = model.environment(sender);
  await checkEveryTool(sender.scope, (calls) => run(folder, [PYTHON, "every_tool.py", calls], { env }));
});
