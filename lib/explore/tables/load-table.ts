import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { parseInput } from "@/lib/errors";
import { spelled } from "@/lib/plan/types";
import { storedRules } from "@/lib/queries/get-rules";
import { rulesSchema } from "@/lib/rules/schema";
import { runtime } from "@/lib/runtime/current";
import { declaredSchema, loadShape } from "./load-schema";
import type { Loaded } from "./loaded-schema";
import { storeRows } from "./save-rows";

const loadSchema = z.object({ ...loadShape, schema: declaredSchema.optional(), file: z.string().optional() });

/**
 * Reads a file as a table, with its secrets masked.
 * @param input As `loadShape` has it, and perhaps the name of the `file`.
 */
export async function loadTable(scope: Scope, data: Uint8Array | string, input: unknown): Promise<Loaded> {
  allowedProject(scope, "write");
  const { name, mode, description, file, ...options } = parseInput(loadSchema, input);
  const { redaction } = rulesSchema.parse(JSON.parse(await storedRules(scope)));
  const [saved, { notes }] = await storeRows(scope, { name, mode, description }, (into) =>
    runtime().tablesThread.run("readSlices", { ...options, data, name: file, into, redaction }),
  );
  return { name, columns: saved.columns.map(spelled), row_count: saved.rowCount, added: saved.added, notes };
}
