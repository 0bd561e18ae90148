import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { readDocument } from "./read";

const TALK = "Lead: Is the café up?\nEngineer: It is, since noon.\nLead: Then we close it.\n";
const SAMPLES = {
  markdown: "---\ntitle: Café\n---\n# Café\n\nIt’s up.\n\n```\nls\n```\n",
  html: "<!doctype html>\n<h1>Café</h1>\n<pre>a\nb</pre>\n",
  text: "Café\n====\n\nIt’s up.\nStill.\n",
  json: '{\n"café": {"state": "It’s up"}\n}\n',
  srt: "1\n00:00:01,000 --> 00:00:02,000\nLead: The café is up.\n",
  vtt: "WEBVTT\n\n00:01.000 --> 00:02.000\n<v Lead>The café is up.\n",
  transcript: TALK,
};

describe.each(Object.entries(SAMPLES))("%s", (format, text) => {
  test("is known by its content", async () => {
    expect((await readDocument(text)).format).toBe(format);
  });

  test.each(
    Object.entries({
      CRLF: text.replaceAll("\n", "\r\n"),
      CR: text.replaceAll("\n", "\r"),
      BOM: `\uFEFF${text}`,
      "UTF-16": iconv.encode(text, "utf-16le", { addBOM: true }),
      "Windows-1252": iconv.encode(text, "windows-1252"),
      "decomposed accents": text.normalize("NFD"),
      "no-break spaces": text.replaceAll(" ", "\u00A0"),
      "a terminal's colours": `\x1b[32m${text}\x1b[0m`,
      gzip: gzipSync(text),
    }),
  )("reads the same with %s", async (_, saved) => {
    expect(await readDocument(saved)).toEqual(await readDocument(text));
  });
});

test.each([
  ["call.TXT", TALK, "transcript"],
  ["call.txt", SAMPLES.srt, "srt"],
  ["call.srt", SAMPLES.vtt, "vtt"],
  ["script.txt", "# a comment\nls", "text"],
  ["notes.md", TALK, "markdown"],
  ["notes.txt", "Note: drain it first.\nOwner: the ledger team.\nNote: then restart it.", "text"],
  ["hosts.txt", "Host: a\nZone: b\n\nHost: c\nZone: d", "text"],
  ["app.txt", "10:00:01 INFO: The pool was opened.\n10:00:02 ERROR: The pool is full.", "text"],
  [
    "changes.txt",
    "ci: drop the job for macOS\nhook: plug a new memory leak\nci: stop installing the old compiler",
    "text",
  ],
  ["pdf.md", "A PDF begins with %PDF-1.7.", "markdown"],
])("%s with %j is %s", async (name, text, format) => {
  expect((await readDocument(text, { name })).format).toBe(format);
});

test("a format that is named is believed", async () => {
  expect((await readDocument(TALK, { format: "text" })).format).toBe("text");
});

test.each([
  ["a.md", "", "has no text"],
  ["a.md", " \n\n", "has no text"],
  ["a.md", "---\ntitle: A\n---\n", "has no text"],
  ["a.json", "{}", "has no text"],
  [
    "a.docx",
    zipSync({ "[Content_Types].xml": new Uint8Array(9) }),
    "Word or other office file. Save it as PDF or HTML",
  ],
  ["a.doc", Buffer.from("d0cf11e0a1b11ae1", "hex"), "Word or other office file"],
  ["a.zip", zipSync({ "a.md": new Uint8Array(9) }), "Unpack it"],
  ["a.png", Buffer.from("89504e470d0a1a0a", "hex"), "This is an image"],
  ["a.txt", Buffer.from([127, 69, 76, 70, 2, 1, 1, 0, 3]), "binary or damaged file"],
  ["a.pdf", "<html>Sign in</html>", "not a PDF"],
  ["a.srt", "Just words.", "No captions were found"],
])("%s is refused (%#)", async (name, input, message) => {
  await expect(readDocument(input, { name })).rejects.toMatchObject({
    code: "invalid_input",
    message: expect.stringContaining(message),
  });
});

test("an oversized document names its limit", async () => {
  const big = Buffer.alloc(LIMITS.documentBytes + 1, "a");
  await expect(readDocument(big)).rejects.toThrow("(documentBytes)");
  await expect(readDocument(gzipSync(big))).rejects.toThrow("(documentBytes)");
  await expect(readDocument("a".repeat(LIMITS.documentCharacters + 1))).rejects.toThrow("(documentCharacters)");
});

test("what escapes stand for can be stored", async () => {
  expect(await readDocument(String.raw`{"title": "a\u0000\ud800", "k\u0000": {"b": 1}}`)).toMatchObject({
    title: "a\uFFFD",
    sections: [{ markdown: "- title: a\uFFFD" }, { headings: ["k"] }],
  });
});

test("an unknown encoding is noted", async () => {
  expect((await readDocument(iconv.encode("Перезапустите сервер", "koi8-r"))).notes[0]).toContain("Save it as UTF-8");
});
