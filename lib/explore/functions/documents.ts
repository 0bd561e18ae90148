import { splitTemplate } from "@/lib/formats/logs/templates/syntax";
import { refuse } from "@/lib/plan/mistake";
import { arrayOf, type DataType, plain, structOf } from "@/lib/plan/types";
import { described } from "../check/coerce";
import type { Term } from "../planner/term";
import {
  argument,
  ask,
  counted,
  define,
  type Definition,
  fixedCount,
  fixedText,
  INTEGER,
  STRING,
  type Use,
} from "./define";

const MARKDOWN = plain("markdown");
/** Below this the overlap of two chunks would be most of them. */
const LEAST_TOKENS = 16;

/** A plain string may be anything. Text of another logical type is surely a mistake. */
function textOf(use: Use, ...kinds: DataType["kind"][]): Term {
  const [given] = counted(use, 1);
  if (given.type.kind !== "string" && !kinds.includes(given.type.kind))
    refuse(`${use.name} needs ${kinds.join(", ")} or a string, and this is ${described(given)}.`, given.at);
  return argument(use, given, STRING, "text");
}

function headingChunks(use: Use): Term {
  const text = textOf(use, "markdown", "html");
  const type = arrayOf(structOf({ heading: STRING, headings: arrayOf(STRING), text: MARKDOWN }));
  return ask({ by: "thread", name: "heading_chunks", option: use.args[0]?.type.kind }, type, text);
}

function extractTemplate(use: Use): Term {
  const [text, given] = counted(use, 2);
  const template = fixedText(use, given, "template");
  const parts = splitTemplate(template);
  const names = "fields" in parts ? parts.fields.filter((name) => name !== "_") : [];
  if ("problem" in parts || names.length === 0)
    refuse(`The template ${"problem" in parts ? parts.problem : "needs a field, such as {order}"}.`, given.at);
  const type = structOf(Object.fromEntries(names.map((name) => [name, STRING])));
  return ask({ by: "thread", name: "extract_template", option: template }, type, argument(use, text, STRING, "text"));
}

export const DOCUMENTS: Definition[] = [
  define(
    "extract_template(text, 'template')",
    "A struct of the fields in a template such as 'order {id} failed: {why}'; null where the text has another form",
    extractTemplate,
  ),
  define(
    "heading_chunks(markdown)",
    "Its sections, of HTML too: an array of struct<heading, headings, text>",
    headingChunks,
  ),
  define(
    "token_chunks(text, tokens)",
    "An array of overlapping parts, of at most so many of the embedding model's tokens",
    (use) => {
      const [text, size] = counted(use, 2);
      const option = fixedCount(use, size, "size", LEAST_TOKENS, 100_000);
      return ask({ by: "thread", name: "token_chunks", option }, arrayOf(STRING), argument(use, text, STRING, "text"));
    },
  ),
  define(
    "transcript_turns(transcript)",
    "Of SRT, WebVTT or 'Speaker: words': an array of struct<speaker, seconds, text>",
    (use) => {
      const type = arrayOf(structOf({ speaker: STRING, seconds: INTEGER, text: MARKDOWN }));
      return ask({ by: "thread", name: "transcript_turns" }, type, textOf(use, "transcript"));
    },
  ),
  define("to_markdown(html)", "A page's content as Markdown", (use) =>
    ask({ by: "thread", name: "to_markdown" }, MARKDOWN, textOf(use, "html")),
  ),
];
