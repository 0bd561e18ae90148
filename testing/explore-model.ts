// Reads what Explore asks of a language model, so that a stand-in can answer it.
import { z } from "zod";
import type { Reply } from "./stand-in/protocol";

const parts = z.array(z.object({ text: z.string() }));
const requestSchema = z.object({ system: parts, messages: z.tuple([z.object({ content: parts })]) });
const rowSchema = z.object({ id: z.int(), row: z.unknown() });

/** Of a request in Anthropic's protocol: its pieces of data, and the user's words. */
export function askedIn(body: unknown) {
  const { system, messages } = requestSchema.parse(body);
  const texts = messages[0].content.map(({ text }) => text);
  const isData = (text: string) => text.startsWith("<data>");
  return {
    instructions: system.map(({ text }) => text).join("\n"),
    data: texts.filter(isData).map((text) => JSON.parse(text.split("\n")[1] ?? "") as unknown),
    task: texts.filter((text) => !isData(text)).join("\n"),
  };
}

export const rowsIn = (body: unknown) =>
  z
    .array(rowSchema)
    .parse(askedIn(body).data)
    .map(({ row }) => row);

export const jsonReply = (answer: unknown): Reply => ({ text: [JSON.stringify(answer)] });

/** Answers map, classify, extract, predicate and match row by row. Undefined leaves a row out. */
export function eachRow(answer: (row: unknown, task: string) => unknown) {
  return (body: unknown): Reply => {
    const { task } = askedIn(body);
    const answers = rowsIn(body).map((row, index) => ({ id: index + 1, value: answer(row, task) }));
    return jsonReply({ answers: answers.filter(({ value }) => value !== undefined) });
  };
}

/** The same for any query: the first label, true, nulls for fields, or a text that counts what it was given. */
export function anyAnswer(body: unknown): Reply {
  const { instructions, data, task } = askedIn(body);
  if (!instructions.includes('"answers"')) return jsonReply({ text: `A summary of ${data.length} texts.` });
  const shapeSchema = z.object({ enum: z.array(z.unknown()).optional(), properties: z.looseObject({}).optional() });
  const shape = shapeSchema.parse(JSON.parse(/must fit: (.*)/.exec(task)?.[1] ?? "{}"));
  const fields = shape.properties && Object.fromEntries(Object.keys(shape.properties).map((name) => [name, null]));
  const other = instructions.includes('"value":{"type":"boolean"}') || "An answer.";
  return eachRow(() => shape.enum?.[0] ?? fields ?? other)(body);
}
