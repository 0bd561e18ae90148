import { createDeflate } from "node:zlib";
import { buffer } from "node:stream/consumers";
import { Readable } from "node:stream";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { updateIssues } from "@/lib/actions/workflow/update";
import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { setMemorySettings } from "@/lib/memory/settings";
import { embedPassages } from "@/lib/passages/embed";
import { getIssue } from "@/lib/queries/get-issue";
import { runtime } from "@/lib/runtime/current";
import { sendOne, settle, withDatabase } from "@/testing/database";
import { pdfOf, scannedPdf } from "@/testing/documents";
import { badNumber, diskFull, sentryEvent, times } from "@/testing/events";
import { recorded, withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { auditLines, newAgent, newDesk } from "@/testing/tools";
import { seenBefore } from "./seen-before";

withDatabase();
const { model, alias, configure } = await withStandIn();

const RUNBOOK = `# Shop runbook

## Storage

### Disk
When the volume fills, writes fail with "no space left on device". Delete old archives:

\`\`\`sh
# not a heading
find /var/archive -mtime +30 -delete
\`\`\`

## Database
Raise the pool size when connections run out.

## Codes

### Expired card
PAY-4012 means that the card has expired. Ask for another.

### Stolen card
PAY-4021 means that the card was reported. Do not ask for another.
`;

let desk;
const limits = { ...LIMITS };
beforeEach(async () => {
  configure({});
  desk = await newDesk();
});
afterEach(() => Object.assign(LIMITS, limits));

const add = (content, more = {}) =>
  desk.row("add_document", { title: "Shop runbook", format: "markdown", content, ...more });
const upload = (name, bytes) => rest(`/api/v1/documents?name=${name}`, desk.token, bytes);
const first = (query) => desk.row("search_knowledge", { query });
const stored = async () => {
  const where = { projectId: desk.scope.projectId };
  return [await db().document.count({ where }), await db().passage.count({ where })];
};

test("a paraphrase and an exact code each find their passage at once, with its headings and its code whole", async () => {
  const { document_id } = await add(RUNBOOK);
  expect(await first("the drive has no room")).toMatchObject({
    document_id,
    heading: "Shop runbook > Storage > Disk",
    citation: "Shop runbook › Storage › Disk",
    text: expect.stringContaining("```sh\n# not a heading\nfind /var/archive -mtime +30 -delete\n```"),
  });
  for (const query of ["PAY-4021", "pay_4021", "what does PAY4021 mean for the customer?"])
    expect((await first(query)).heading).toMatch(/Stolen card$/);
  expect((await first("PAY-4012")).heading).toMatch(/Expired card$/);
  expect(await desk.table("search_knowledge", { query: "recipe for lemon tart" })).toMatchObject({
    rows: [],
    note: "No document has anything close.",
  });
  for (const query of ["' | & ! (", "\\ :* <->", "the", "a".repeat(5000)])
    expect((await desk.call("search_knowledge", { query })).status).toBe(200);
});

test("a result cites a PDF's page, and a transcript's speaker and time", async () => {
  const pages = [
    { heading: "Summary", text: "The shop was down for an hour." },
    { heading: "Cause", text: "A certificate had expired on the load balancer." },
  ];
  const pdf = await pdfOf(pages, { title: "Outage", author: "Platform team" });
  const { document_id } = await desk.row("add_document", { format: "pdf", content: pdf.toString("base64") });
  expect(await first("which cert ran out")).toMatchObject({ page: 2, citation: "Outage › Cause, page 2" });
  expect((await desk.table("read_document", { document_id })).note).toContain("author: Platform team");

  const call = "WEBVTT\n\n00:12:05.000 --> 00:12:09.000\n<v DBA>The replica was forty minutes behind the primary.\n";
  await upload("call.vtt", call);
  expect(await first("replication lag")).toMatchObject({
    speaker: "DBA",
    time: "12:05",
    citation: "call, DBA at 12:05",
  });
});

test("a changed document is a new version, and only what changed is embedded", async () => {
  const { document_id } = await add(RUNBOOK);
  expect(await embedPassages(desk.scope)).toBe(4);
  expect(await add(RUNBOOK)).toMatchObject({ document_id, version: 1, outcome: "unchanged" });

  const embed = vi.spyOn(runtime().embedder, "embed");
  const changed = RUNBOOK.replace(
    "## Database\nRaise the pool size",
    "## Mail\nPause the newsletter when the relay is slow.\n\n## Database\nRestart the pooler",
  );
  expect(await add(changed)).toMatchObject({ document_id, version: 2, passages: 5, new_passages: 2 });
  await embedPassages(desk.scope);
  expect(embed.mock.calls.flat(2).sort()).toEqual([
    "Shop runbook > Database\nRestart the pooler when connections run out.",
    "Shop runbook > Mail\nPause the newsletter when the relay is slow.",
  ]);
  embed.mockRestore();

  const { section, text } = await first("PAY-4021");
  expect((await desk.row("read_document", { document_id, section })).text).toContain(text);
  expect((await first("raise the pool size")).text).toMatch(/^Restart/);
  expect(JSON.stringify(await desk.rows("read_document", { document_id, version: 1 }))).toContain("Raise the pool");
  await setMemorySettings(desk.scope, { keptVersions: 1, condenseDays: null, proposesMemory: false });
  expect(await desk.refusal("read_document", { document_id, version: 1 })).toMatch(/^404 .*Versions 2 to 2 are kept/);

  await desk.rows("remove_document", { document_id });
  expect(await stored()).toEqual([0, 0]);
  expect(await auditLines(desk.scope, "knowledge")).toEqual(
    [
      "added a document: Shop runbook, version 1",
      "updated a document: Shop runbook, version 2",
      "removed a document: Shop runbook",
    ].map((line) => `token "test" of ${desk.email}: ${line}`),
  );
});

test("an unrelated upload of the same name replaces nothing, and simultaneous adds count up", async () => {
  const put = async (name, text) => (await upload(`${name}&same_name=compare`, text)).body;
  expect([
    await put("ops/README.md", "# Orders\n\nOne."),
    await put("README.md", "# Orders\n\nOne."),
    await put("README.md", "# Mailer\n\nTwo."),
    await put("README.md", "# Mailer\n\nThree."),
    await put("README.md", "# Renamed\n\nOne."),
  ]).toMatchObject([
    { version: 1, notes: [] },
    { version: 1, notes: [expect.stringMatching(/^ops\/README.md has the same title/)] },
    { name: "README.md (Mailer)", version: 1 },
    { name: "README.md (Mailer)", version: 2 },
    { name: "README.md", version: 2 },
  ]);
  const added = await Promise.all(times(5, (index) => add(`Draft ${index}.`)));
  expect(added.map(({ version }) => version).sort()).toEqual([1, 2, 3, 4, 5]);
  expect(await stored()).toEqual([4, 4]);
});

test("a search says when none of its passages has the code that was asked for", async () => {
  await add("## Codes\nPAY-4102 means that the refund is too old.");
  const noteOn = async (query) => (await desk.table("search_knowledge", { query })).note;
  expect([await noteOn("what does PAY-9999 mean"), await noteOn("what does PAY4102 mean")]).toEqual([
    "None of these mentions PAY-9999.",
    undefined,
  ]);
});

test("adding says how many secrets it masked, and a command that only names one stays whole", async () => {
  const command = "export PGPASSWORD=$(vault kv get secret/db)";
  const { body } = await upload("db.md", `Use password=hunter2 or:\n\n\`\`\`sh\n${command}\n\`\`\``);
  expect([body.notes, (await desk.row("search_knowledge", { query: "vault" })).text]).toEqual([
    ["Masked 1 value that may be a secret."],
    expect.stringContaining(command),
  ]);
});

test("a broken, encrypted, scanned or oversized document is refused in clear words, and the last version stays", async () => {
  const pages = [{ text: "Restart the pooler." }];
  const whole = await pdfOf(pages);
  await upload("db.pdf", whole);
  const refusal = async (bytes, name = "db.pdf") => {
    const { status, body } = await upload(name, bytes);
    return `${status} ${body.error.message}`;
  };
  expect(await refusal(whole.subarray(0, 200))).toMatch(/^400 .*damaged/);
  expect(await refusal(await pdfOf(pages, { password: "open sesame" }))).toMatch(/^400 .*password/);
  expect(await refusal(await scannedPdf(2))).toMatch(/^400 This PDF has no text.*OCR/);
  expect(await refusal('{"a": 1,\n  oops}', "codes.json")).toMatch(/^400 .*line 2/);
  expect(await refusal("# Only\n## headings", "empty.md")).toMatch(/^400 It has no text/);
  expect(await refusal(Buffer.alloc(LIMITS.documentBytes + 1, "a"))).toMatch(/^413 A document may have at most 32 MiB/);
  expect(await refusal("word ".repeat(400_100), "long.txt")).toMatch(/^413 .*documentCharacters/);
  Object.assign(LIMITS, { passagesPerProject: 4 });
  expect(await refusal(RUNBOOK, "more.md")).toMatch(/^413 .*passagesPerProject.*Remove some/);
  Object.assign(LIMITS, { passagesPerDocument: 3 });
  expect(await refusal(RUNBOOK, "more.md")).toMatch(/^413 .*passagesPerDocument/);
  expect(await desk.refusal("add_document", { title: "x", format: "pdf", content: "hello" })).toMatch(/^400 .*base64/);
  expect([await stored(), (await first("pooler")).text]).toEqual([[1, 1], "Restart the pooler."]);
  expect(await desk.rows("list_documents")).toMatchObject([{ name: "db.pdf", version: 1 }]);
});

test("a document that takes too much time or memory to read is stopped, and the next is read", async () => {
  const spaces = Buffer.alloc(2 ** 20, " ");
  const packed = await buffer(Readable.from(times(600, () => spaces)).pipe(createDeflate({ level: 1 })));
  const bomb = Buffer.concat([
    Buffer.from(
      "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n" +
        `3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R>>endobj\n4 0 obj<</Filter/FlateDecode/Length ${packed.length}>>stream\n`,
    ),
    packed,
    Buffer.from("\nendstream endobj\ntrailer<</Root 1 0 R>>"),
  ]);
  await add("The thread starts with the usual limits.");
  Object.assign(LIMITS, { documentMemoryBytes: 200 * 2 ** 20 });
  expect((await upload("bomb.pdf", bomb)).body.error.message).toMatch(/documentMemoryBytes/);
  Object.assign(LIMITS, limits, { documentSeconds: 0 });
  expect((await upload("bomb.pdf", bomb)).body.error.message).toMatch(/documentSeconds/);
  Object.assign(LIMITS, limits);
  expect([(await add(RUNBOOK)).version, (await stored())[0]]).toEqual([2, 1]);
});

test.for(["anthropic", "openai", "google", "openrouter", "openai-compatible"])(
  "a scan goes only to a model that is named for it: %s",
  async (provider) => {
    const scan = await scannedPdf(2);
    const aliases = { main: alias({ contextTokens: 100_000 }, provider) };
    configure({ aliases });
    expect([(await upload("scan.pdf", scan)).status, model.requests]).toEqual([400, []]);

    configure({ aliases, use: { pdf: "main" } });
    const pages = [{ page: 2, markdown: "## Generator\n\nThe diesel tank lasts nine hours." }];
    model.reply = () => ({ text: [JSON.stringify({ pages })] });
    expect((await upload("scan.pdf", scan)).body).toMatchObject({
      passages: 1,
      notes: [expect.stringMatching(/misread/)],
    });
    expect(JSON.stringify(model.requests[0])).toContain(scan.toString("base64"));
    expect([(await first("how long does the fuel last")).citation, (await recorded())[0].purpose]).toEqual([
      "scan › Generator, page 2",
      "pdf",
    ]);
    expect((await upload("scan.pdf", await scannedPdf(LIMITS.scannedPages + 1))).status).toBe(413);
  },
);

test("secrets are masked before they are stored, and nothing crosses to another project or from a reader", async () => {
  const { document_id } = await add("Connect with postgresql://shop:hunter2secret@db.example.com/orders to look.");
  const text = JSON.stringify([
    await desk.rows("read_document", { document_id }),
    await first("connect to the database"),
  ]);
  expect([text.includes("hunter2secret"), text.includes("shop:[redacted]@db")]).toEqual([false, true]);

  const other = await newDesk();
  expect([
    await other.rows("search_knowledge", { query: "connect", document_id }),
    await other.rows("list_documents"),
  ]).toEqual([[], []]);
  for (const tool of ["read_document", "remove_document"])
    expect(await other.refusal(tool, { document_id })).toMatch(/^404/);
  const reader = await newAgent(desk.scope, "reader", ["read"]);
  expect(await reader.refusal("add_document", { title: "x", content: "y" })).toMatch(/^403/);
});

test("an issue and suggest_fix show passages, memory and the notes of like issues, or nothing when nothing is close", async () => {
  const { scope } = desk;
  await add(RUNBOOK);
  await desk.rows("remember", {
    key: "cause/invoices",
    kind: "cause",
    content: "No space left on device when writing an invoice: the PDF cache is never emptied.",
  });
  const earlier = await sendOne(
    scope,
    sentryEvent("IOError", "no space left on device", ["monthly", "write_statement"]),
  );
  await updateIssues(scope, [earlier], { status: "resolved", note: "Emptied the spool." });
  const [full, unrelated] = [diskFull(), badNumber()];
  const ids = [await sendOne(scope, full), await sendOne(scope, unrelated)];
  await settle(scope);

  expect(await seenBefore(scope, await getIssue(scope, ids[0]))).toMatchObject({
    passages: [{ citation: "Shop runbook › Storage › Disk" }],
    entries: [{ key: "cause/invoices" }],
    fixes: [{ issueId: earlier, fixNote: "Emptied the spool." }],
  });
  expect(await seenBefore(scope, await getIssue(scope, ids[1]))).toEqual({ passages: [], entries: [], fixes: [] });
  const known = async ({ event_id }) =>
    (await desk.rows("suggest_fix", { error_id: event_id })).filter(({ evidence }) =>
      /runbook|memory|_fix/.test(evidence),
    );
  expect(await known(full)).toMatchObject([
    { evidence: "like_issue_fix", detail: "Emptied the spool." },
    {
      evidence: "runbook_passage",
      citation: "Shop runbook › Storage › Disk",
      detail: expect.stringContaining("find /var/archive"),
    },
    { evidence: "memory", citation: "cause/invoices" },
  ]);
  expect(await known(unrelated)).toEqual([]);
});

test("a remote embedding model gets no private value, and takes over from the built-in one", async () => {
  await add("Write to depot@example.com when a parcel is lost.");
  await embedPassages(desk.scope);
  configure({ aliases: { vectors: alias({}, "openai") }, embeddings: "vectors" });
  expect([await embedPassages(desk.scope), model.embedded]).toEqual([
    1,
    [["Shop runbook Write to when a parcel is lost"]],
  ]);
});
