import { existsSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MODEL_NAME } from "@/lib/embeddings/model";
import { readTokenizer } from "@/lib/embeddings/read-tokenizer";
import { readSettings } from "@/lib/settings";
import { markdownSections } from "./markdown";
import { passagesOf } from "./passages";
import { roughTokens, tokenCounter, tokenWindows } from "./tokens";

const { modelDir } = readSettings();
const folder = existsSync(join(modelDir, "tokenizer.json")) ? modelDir : join(modelDir, MODEL_NAME);
const count = tokenCounter(readTokenizer(folder));

const passagesIn = (markdown: string) => passagesOf(markdownSections(markdown), count);
const textsIn = (markdown: string) => passagesIn(markdown).map(({ text }) => text);
const sentences = (length: number) =>
  Array.from({ length }, (_, index) => `Check number ${index} found the pool full.`);
const squeezed = (text: string) => text.replace(/\s+/g, "");

describe("sections", () => {
  test("one that fits is a passage, and a heading alone is none", () => {
    expect(passagesIn("# Pay\nFix\n---\n\nDrain.\n\nRestart.")).toEqual([
      { headings: ["Pay", "Fix"], section: 1, text: "Drain.\n\nRestart." },
    ]);
  });

  test("a long one is cut between sentences, with an overlap", () => {
    const all = sentences(50);
    expect(textsIn(`# Pay\n${all.join(" ")}`)).toEqual([all.slice(0, 30).join(" "), all.slice(27).join(" ")]);
  });

  test("a long code block in a list stays whole, with the sentence before it", () => {
    const code = `   \`\`\`sh\n${"   kubectl get pods\n\n".repeat(100)}   \`\`\``;
    expect(textsIn(`1. Drain it. Then run this:\n\n${code}\n2. Watch.`)).toEqual([
      "1. Drain it.",
      `Then run this:\n\n${code}`,
      "2. Watch.",
    ]);
  });

  test("an edit leaves the passages of other sections as they were", () => {
    const others = (middle: string) =>
      passagesIn(["# A", ...sentences(70), "# B", middle, "# C", ...sentences(70)].join("\n")).filter(
        ({ section }) => section !== 1,
      );
    expect(others(sentences(90).join(" "))).toEqual(others("Short."));
  });

  test("no text is lost, no code or table is cut, and only they pass the limit", () => {
    const block = fc.tuple(
      fc.constantFrom("prose", "words", "list", "code", "nested", "table"),
      fc.integer({ min: 1, max: 90 }),
    );
    fc.assert(
      fc.property(fc.array(block, { minLength: 1, maxLength: 8 }), (blocks) => {
        const made = blocks.map(([kind, length], at) => {
          const words = Array.from({ length }, (_, index) => `w${at}x${index}z`);
          const each = (line: (word: string) => string) => words.map(line).join("");
          const text = {
            prose: each((word) => `It is ${word}. `).trim(),
            words: words.join(" "),
            list: each((word) => `- ${word}\n`),
            code: `\`\`\`\n${each((word) => `# ${word}.\n\n`)}\`\`\``,
            nested: `- Run:\n\n  ~~~\n${each((word) => `  ${word}\n`)}  ~~~`,
            table: `| a | b |\n| - | - |\n${each((word) => `| ${word}. | c |\n`)}`,
          }[kind].trim();
          return { text, words, whole: ["code", "nested", "table"].includes(kind) };
        });
        const texts = textsIn(`# Pay\n\n${made.map(({ text }) => text).join("\n\n")}`);
        for (const { text, words, whole } of made) {
          const holding = texts.filter((passage) => words.some((word) => passage.includes(word)));
          expect(words.filter((word) => !holding.some((passage) => passage.includes(word)))).toEqual([]);
          if (whole) expect(holding).toEqual([expect.stringContaining(text)]);
        }
        for (const text of texts)
          if (!/```|~~~|\| - /.test(text)) expect(count(`Pay\n${text}`)).toBeLessThanOrEqual(242);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  test.each(["a", "a ", "接"])("2,000,000 characters of %j are each counted only a few times", (unit) => {
    let counted = 0;
    const passages = passagesOf(markdownSections(unit.repeat(2_000_000 / unit.length)), (text) => {
      counted += text.length;
      return Math.ceil(text.length / 4);
    });
    expect(passages.length).toBeGreaterThan(2000);
    expect(counted).toBeLessThan(20_000_000);
  });
});

describe("transcripts", () => {
  const turn = (speaker: string, time: string, markdown: string) => ({ headings: [], speaker, time, markdown });

  test("short turns join their neighbour, and the passage cites who says most", () => {
    const [answer = "", other = ""] = [sentences(2).join(" "), sentences(3).join(" ")];
    const turns = [
      turn("Lead", "0:01", "What broke?"),
      turn("Engineer", "0:03", answer),
      turn("Lead", "0:09", "Yes."),
      turn("Support", "0:12", other),
    ];
    expect(passagesOf(turns, count)).toEqual([
      {
        headings: [],
        speaker: "Engineer",
        time: "0:03",
        section: 0,
        text: `**Lead:** What broke?\n\n**Engineer:** ${answer}\n\n**Lead:** Yes.`,
      },
      { headings: [], speaker: "Support", time: "0:12", section: 3, text: other },
    ]);
  });

  test("a question joins the start of a long answer", () => {
    const passages = passagesOf(
      [turn("Lead", "0:01", "Why?"), turn("Engineer", "0:03", sentences(80).join(" "))],
      count,
    );
    expect(passages[0]?.text).toMatch(/^\*\*Lead:\*\* Why\?\n\n\*\*Engineer:\*\* Check number 0 /);
    expect(passages.at(-1)).toMatchObject({
      speaker: "Engineer",
      section: 1,
      text: expect.stringContaining("number 79"),
    });
    for (const { text } of passages) expect(count(text)).toBeLessThanOrEqual(242);
  });
});

describe("tokens", () => {
  test("windows of any text keep to their size, and cover it", () => {
    const texts = fc.string({ unit: fc.constantFrom(..."ab7 .\n-接😀", "pool"), maxLength: 600, size: "max" });
    fc.assert(
      fc.property(texts, fc.integer({ min: 4, max: 100 }), (text, most) => {
        const windows = tokenWindows(text, count, most);
        for (const window of windows) expect([count(window) <= most, window.isWellFormed()]).toEqual([true, true]);
        const [all, wanted] = [squeezed(windows.join("")), squeezed(text)];
        let found = 0;
        for (let at = 0; at < all.length; at++) if (all[at] === wanted[found]) found++;
        expect(found).toBe(wanted.length);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each([
    sentences(5).join(" "),
    "kubectl rollout restart deploy/pay --namespace=prod && echo ERR_POOL_42",
    "9f86d081884c7d659a2feaa0c55ad015 a3bf4f1b-2b0b-822c-d15d",
    "Die Verbindungswarteschlange ist vollständig ausgelastet.",
    "Перезапустите сервер 接続プールが満杯です 서버를 다시 시작",
  ])("the rough count of %j is not below the real one", (text) => {
    expect(roughTokens(text)).toBeGreaterThanOrEqual(count(text));
    expect(roughTokens(text)).toBeLessThan(count(text) * 2);
  });
});
