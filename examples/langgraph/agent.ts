// Answers a question with the notes kept under a key in SentryLens, then saves what it learned as their next version.
import { ChatAnthropic } from "@langchain/anthropic";
import { Command, END, START, StateGraph, StateSchema } from "@langchain/langgraph";
import { MCPAdapter } from "@langchain/mcp-adapters";
import { createAgent } from "langchain";
import { z } from "zod";

const env = z.object({ SENTRYLENS_URL: z.url(), SENTRYLENS_TOKEN: z.string() }).parse(process.env);
const [key, question] = process.argv.slice(2);
if (!key || !question) throw new Error("Usage: npm start -- KEY QUESTION");

const adapter = new MCPAdapter({
  prefixToolNameWithServerName: false,
  servers: {
    sentrylens: {
      url: new URL("/api/mcp?sets=memory,knowledge", env.SENTRYLENS_URL).href,
      headers: { authorization: `Bearer ${env.SENTRYLENS_TOKEN}` },
    },
  },
});
const tools = await adapter.listTools();

function toolNamed(name: string) {
  const tool = tools.find((each) => each.name === name);
  if (!tool) throw new Error(`SentryLens does not offer ${name}. The token needs the read and write scopes.`);
  return tool;
}
const [recall, remember] = [toolNamed("recall"), toolNamed("remember")];

const Memory = z.object({ version: z.int(), content: z.string() });
const State = new StateSchema({ key: z.string(), question: z.string(), memory: Memory, reply: z.string() });
type State = typeof State.State;

const model = new ChatAnthropic("claude-sonnet-5-5");
// The model may only search. The graph does the writing, so that no write goes without expected_version.
const agent = createAgent({ model, tools: [toolNamed("search_knowledge")] });

async function load({ key }: State) {
  const table = z.string().parse(await recall.invoke({ key, table_format: "structured" }));
  const { rows } = z.object({ rows: z.array(Memory) }).parse(JSON.parse(table));
  // Version 0 stands for a key that nobody has written.
  return { memory: rows[0] ?? { version: 0, content: "" } };
}

async function answer({ question, memory }: State) {
  const { messages } = await agent.invoke({
    messages: `<notes>${memory.content}</notes>\nAnswer from these notes and the team's runbooks: ${question}`,
  });
  return { reply: messages.at(-1)?.text ?? "" };
}

async function save(state: State) {
  const { key, question, memory, reply } = state;
  const revised = await model.invoke(
    `<notes>${memory.content}</notes>\n<question>${question}</question>\n<answer>${reply}</answer>\n` +
      "Add to the notes any lasting fact from this exchange. Reply with the whole notes and nothing else.",
  );
  const content = revised.text.trim();
  if (!content || content === memory.content) return new Command({ goto: END });
  try {
    await remember.invoke({ key, content, expected_version: memory.version, agent: "langgraph" });
    return new Command({ goto: END, update: { memory: { version: memory.version + 1, content } } });
  } catch (error) {
    const latest = await load(state);
    if (latest.memory.version === memory.version) throw error;
    // Another writer came first. Sending the same text again would erase their change, so revise their version.
    return new Command({ goto: "save", update: latest });
  }
}

const graph = new StateGraph(State)
  .addNode("load", load)
  .addNode("answer", answer)
  .addNode("save", save, { ends: ["save", END] })
  .addEdge(START, "load")
  .addEdge("load", "answer")
  .addEdge("answer", "save")
  .compile();

try {
  // The limit on steps also ends a race that is lost again and again.
  const { reply, memory } = await graph.invoke({ key, question }, { recursionLimit: 25 });
  console.log(`${reply}\n\n${key} is at version ${memory.version}.`);
} finally {
  await adapter.close();
}
