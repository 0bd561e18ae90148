import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { NAME_BYTES, RESERVED_WORDS, snakeCase } from "@/lib/tabular/names";
import { BUILT_IN_NAMES } from "../catalog/built-in";

function faultOf(name: string): string | undefined {
  if (!name) return "must have a letter or a digit";
  if (new TextEncoder().encode(name).length > NAME_BYTES) return `must have at most ${NAME_BYTES} bytes`;
  if (BUILT_IN_NAMES.includes(name)) return `${name} is a built-in table. Choose another name, such as my_${name}.`;
  return RESERVED_WORDS.has(name) ? `${name} is a word of SQL. Choose another name, such as my_${name}.` : undefined;
}

/** Of a table or a view. "Team Owners" becomes team_owners. */
export const tableNameSchema = z
  .string()
  .max(LIMITS.nameCharacters)
  .overwrite(snakeCase)
  .superRefine((name, context) => {
    const message = faultOf(name);
    if (message) context.addIssue({ code: "custom", message });
  });
