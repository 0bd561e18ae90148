import { expect, test, vi } from "vitest";
import { LIMITS } from "@/lib/limits";
import { drawnPdf, pdfOf, scannedPdf } from "@/testing/documents";
import { readDocument } from "../read";
import { unwrap } from "./unwrap";

const PROSE = "The pool holds the connections that the service has open to the ledger. ".repeat(4).trim();

const markdownOf = async (pdf: Promise<Buffer>) =>
  (await readDocument(await pdf)).sections.map(({ markdown }) => markdown);

test("sections have their page, and headings carry over", async () => {
  const pages = [
    { heading: "Pool", text: `${PROSE}\n\nSecond.` },
    { text: "# More." },
    { heading: "Fix", text: "Restart." },
  ];
  const pdf = await pdfOf(pages, { title: "Runbook", author: "Ledger team" });
  expect(await readDocument(pdf)).toEqual({
    format: "pdf",
    title: "Runbook",
    metadata: { author: "Ledger team", created: "2026-03-04", pages: "3" },
    sections: [
      { headings: ["Pool"], page: 1, markdown: `# Pool\n\n${PROSE}\n\nSecond.` },
      { headings: ["Pool"], page: 2, markdown: "\\# More." },
      { headings: ["Fix"], page: 3, markdown: "# Fix\n\nRestart." },
    ],
    notes: [],
  });
  expect(pdf.length).toBeGreaterThan(0);
});

test("lists, code and tables are rebuilt", async () => {
  const pdf = drawnPdf((page) => {
    page.addPage().text(PROSE).text("• One").text("2. Two").moveDown();
    page.font("Courier").text("if full:\n    drain()\n\nrestart()").font("Helvetica").moveDown();
    const data = [
      ["Code", "Meaning", "Fix"],
      ["PAY-4012", "The gateway took more than thirty seconds", "Retry"],
      ["PAY-1", "", "Ignore"],
    ];
    page.table({ data });
  });
  expect(await markdownOf(pdf)).toEqual([
    `${PROSE}\n\n- One\n\n2. Two\n\n\`\`\`\nif full:\n    drain()\n\nrestart()\n\`\`\`\n
| Code | Meaning | Fix |\n| - | - | - |\n| PAY-4012 | The gateway took more than thirty seconds | Retry |\n| PAY-1 |  | Ignore |`,
  ]);
});

test("tags tell what looks do not", async () => {
  const draw = (pdf: PDFKit.PDFDocument) => {
    const part = (role: string, text: string) => pdf.struct(role, {}, () => void pdf.text(text));
    pdf.addPage();
    const cells = (y: number, texts: string[]) =>
      texts.map((text, index) => pdf.struct("TD", {}, () => void pdf.text(text, 72 + index * 40, y)));
    const table = pdf.struct("Table", {}, [
      pdf.struct("TR", {}, cells(200, ["Code", "Fix"])),
      pdf.struct("TR", {}, cells(215, ["42", "Wait"])),
    ]);
    pdf.addStructure(
      pdf.struct("Document", {}, [
        part("H2", "Signs"),
        pdf.struct("L", {}, [part("LI", "Slow"), part("LI", "Full")]),
        table,
      ]),
    );
  };
  expect(await markdownOf(drawnPdf(draw, { tagged: true }))).toEqual([
    "# Signs\n\n- Slow\n\n- Full\n\n| Code | Fix |\n| - | - |\n| 42 | Wait |",
  ]);
});

test("running headers and footers are dropped", async () => {
  const draw = (pdf: PDFKit.PDFDocument) => {
    for (const page of [1, 2, 3]) {
      pdf
        .addPage()
        .text("Internal", 72, 20)
        .text(`Step ${page}. ${PROSE}`, 72, 100)
        .text(`Runbook, page ${page}`, 72, 750);
    }
  };
  expect(await markdownOf(drawnPdf(draw, { margin: 10 }))).toEqual([1, 2, 3].map((page) => `Step ${page}. ${PROSE}`));
});

test.each([
  ["the connec-", "tion pool", "the connection pool"],
  ["code PAY-", "4012 means", "code PAY-4012 means"],
  ["in eu-", "west-1", "in eu-west-1"],
  ["is read-", "only", "is read-only"],
  ["is rate-", "limited", "is rate-limited"],
  ["this -", "that", "this - that"],
])("%s and %s are joined", (first, second, joined) => {
  expect(unwrap([first, second], new Set(["rate-limited"]))).toBe(joined);
});

test("a scan has pages and no sections", async () => {
  expect(await readDocument(await scannedPdf(2))).toMatchObject({ sections: [], metadata: { pages: "2" } });
});

test("pages without text among others are noted", async () => {
  const { notes } = await readDocument(await pdfOf(["", "Text.", "", ""].map((text) => ({ text }))));
  expect(notes).toEqual([expect.stringContaining("Pages 1, 3-4 have no text")]);
});

test("a password is needed only if it guards reading", async () => {
  await expect(readDocument(await pdfOf([{ text: "x" }], { password: "p" }))).rejects.toThrow("without the password");
  expect(await markdownOf(drawnPdf((pdf) => pdf.addPage().text("Open."), { ownerPassword: "p" }))).toEqual(["Open."]);
});

test("a damaged file is refused, with nothing on the console", async () => {
  const spies = [vi.spyOn(console, "warn"), vi.spyOn(console, "log")];
  await expect(readDocument((await pdfOf([{ text: PROSE }])).subarray(0, 400))).rejects.toThrow("damaged or cut short");
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});

test("too many pages are refused", async () => {
  await expect(readDocument(await scannedPdf(LIMITS.documentPages + 1))).rejects.toThrow("(documentPages)");
});
