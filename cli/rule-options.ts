import { type Command, Option } from "commander";
import { z } from "zod";
import { CONFIG_FILE, readConfig } from "@/lib/files/config";
import { isEncoding } from "@/lib/formats/bytes";
import { type Rules, zoneSchema } from "@/lib/rules/schema";
import { readSettings } from "@/lib/settings";
import { parsedBy } from "./options";

export interface ReadingFlags {
  config?: string;
  timezone?: string;
  encoding?: string;
}

export const timezoneOption = (use: string) =>
  new Option("--timezone <zone>", `${use}: Europe/Berlin, +02:00 or local (default: UTC)`).argParser(
    parsedBy(zoneSchema),
  );

/** For the commands that read files. */
export function withReadingOptions(command: Command): Command {
  const encodingSchema = z.string().refine(isEncoding, "is not a known encoding");
  return command
    .addOption(timezoneOption("for times that name no zone"))
    .option("--encoding <name>", "for files in a legacy code page, such as windows-1251", parsedBy(encodingSchema))
    .option(
      "--config <file>",
      `templates, aliases, and rules for severity, redaction and grouping (default: ${CONFIG_FILE}, if there is one)`,
    );
}

export function rulesOf({ config, timezone }: ReadingFlags): Rules {
  const { rules } = readConfig(config ?? readSettings().configFile);
  return { ...rules, timezone: timezone ?? rules.timezone };
}
