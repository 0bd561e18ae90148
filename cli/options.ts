import { type Command, InvalidArgumentError, Option } from "commander";
import { z } from "zod";
import { messageOf, parseInput } from "@/lib/errors";

export interface CommonFlags {
  dataDir?: string;
  json?: boolean;
  project?: string;
}

/** Makes a wrong value a usage error. */
export function parsedBy<Schema extends z.ZodType>(schema: Schema) {
  return (value: string): z.output<Schema> => {
    try {
      return parseInput(schema, value);
    } catch (error) {
      throw new InvalidArgumentError(`It ${messageOf(error)}.`);
    }
  };
}

export const countSchema = z
  .string()
  .regex(/^[1-9]\d{0,8}$/, "must be a whole number above 0")
  .transform(Number);

export const jsonOption = () => new Option("--json", "print the result as JSON");
export const projectOption = (otherwise = "the first") =>
  new Option("--project <name>", `the project's name or address name (default: ${otherwise})`);

/** A command that uses stored data. */
export function dataCommand(parent: Command, name: string, description: string, example: string): Command {
  return parent
    .command(name)
    .description(description)
    .option("--data-dir <dir>", "the data folder (default: SENTRYLENS_DATA_DIR, or data/ in the checkout)")
    .addHelpText("after", `\nExample:\n  sentrylens ${example}`);
}
