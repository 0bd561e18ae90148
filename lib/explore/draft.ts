import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { askForObject } from "@/lib/models/structured";
import type { Draft } from "@/lib/plan/results";
import { listServices } from "@/lib/queries/list-services";
import { columnLine, describeTables } from "./catalog/describe";
import { checkQuery } from "./check-query";
import { DIALECT } from "./dialect";
import { FUNCTION_LIST } from "./functions";

const INSTRUCTIONS = `You turn an engineer's question about errors and logs into one SQL query, which they will read before they run it. The data holds the tables and the project's services, and perhaps the query that they have open, which the question may ask you to change.

${DIALECT} Use a language model only where SQL cannot do it. Lay the query out over several lines, name its columns well, and sort it. Use no parameters.

There are no other functions than these: ${FUNCTION_LIST.map(({ usage }) => usage).join("; ")}.

In "reading", say in a sentence or two how you understood the question, and what the query cannot tell.`;

const schema = z.object({ sql: z.string(), reading: z.string() });

/** A query for a question in words. It is checked, mended once if need be, and not run. */
export async function draftQuery(
  scope: Scope,
  { question, sql }: { question: string; sql?: string },
  signal?: AbortSignal,
): Promise<Draft> {
  const tables = (await describeTables(scope)).map(({ name, description, columns }) => ({
    name,
    description,
    columns: columns.map(columnLine).join(", "),
  }));
  const data = { now: new Date(), open_query: sql, services: await listServices(scope), tables };
  async function ask(more: object, remark = "") {
    const asked = { instructions: INSTRUCTIONS, request: question + remark, data: { ...more, ...data }, schema };
    const draft = await askForObject({ scope, purpose: "chat", signal }, asked);
    return { ...draft, mistake: (await checkQuery(scope, draft)).mistake };
  }
  const first = await ask({});
  if (!first.mistake) return first;
  return ask(
    { your_query: first.sql, its_mistake: first.mistake.message },
    "\n\nYour query had a mistake, which the data shows. Mend it.",
  );
}
