import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { type Column, typeSchema } from "@/lib/plan/types";
import { readingShape } from "@/lib/tabular/options";
import { tableNameSchema } from "./name";
import { SAVE_MODES } from "./place";

export const declaredSchema = z
  .string()
  .max(LIMITS.queryCharacters)
  .transform((text, context): Column[] => {
    // A struct's fields are written the same way, but for names outside ASCII, which need quotes there.
    const quoted = text.replace(/"(?:[^"\\]|\\.)*"|[\p{L}\p{M}\p{N}_]+(?=\s*:)/gu, (name) =>
      name.startsWith('"') ? name : `"${name}"`,
    );
    const { data, error } = typeSchema.safeParse(`struct<${quoted}>`);
    if (data?.kind === "struct") return data.fields;
    const types = error?.issues[0]?.message.replace(/^.* is no type\. /s, "");
    context.addIssue({ code: "custom", message: `must read like \`id: string, "Paid at": timestamp\`. ${types}` });
    return z.NEVER;
  });

export const loadShape = {
  name: tableNameSchema.describe("Of the table. It becomes snake_case."),
  mode: z.enum(SAVE_MODES).default("create").describe("create refuses a name that is taken"),
  description: z.string().optional().describe("What it holds, for people and agents who query it"),
  schema: z
    .string()
    .optional()
    .describe("Of some columns or all, such as `id: string, tags: array<string>`. The others are inferred."),
  ...readingShape,
};
