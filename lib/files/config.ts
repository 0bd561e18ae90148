import { readFileSync } from "node:fs";
import { z } from "zod";
import { AppError, hasCode, isAppError, parseInput } from "@/lib/errors";
import { parseJson } from "@/lib/formats/json";
import { modelsSchema } from "@/lib/models/config";
import { rulesSchema } from "@/lib/rules/schema";
import { unreadable } from "./list-files";

export const CONFIG_FILE = "sentrylens.config.json";

const configSchema = z.strictObject({ rules: rulesSchema.prefault({}), models: modelsSchema.prefault({}) });

/** @param path Without one, the file in the working folder, if there is any. */
export function readConfig(path?: string): z.infer<typeof configSchema> {
  const name = path ?? CONFIG_FILE;
  try {
    const bytes = readFileSync(name);
    return parseInput(configSchema, parseJson(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes)));
  } catch (error) {
    if (!path && hasCode(error, "ENOENT")) return configSchema.parse({});
    if (!isAppError(error)) throw unreadable(name, error);
    throw new AppError(
      "invalid_input",
      `${name} is wrong: ${error.message}. docs/models.md describes its models, and docs/logs.md its rules.`,
    );
  }
}
