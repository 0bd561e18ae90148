import { type Command, Option } from "commander";
import { portSchema, readSettings, type SettingFlags } from "@/lib/settings";
import { dataCommand, parsedBy } from "../options";

export function serveCommand(program: Command): void {
  dataCommand(program, "serve", "Run the web application, the API and the jobs", "serve --port 8080")
    .option("--port <port>", "the port to listen on (default: PORT, or 8000)", parsedBy(portSchema))
    .option("--host <host>", "the address to listen on (default: 127.0.0.1)")
    .option("--no-jobs", "leave the jobs to `sentrylens worker`")
    .addOption(new Option("--dev").hideHelp())
    .action(async (flags: SettingFlags & { jobs: boolean; dev?: boolean }) => {
      await (await import("../server")).serve(readSettings(flags), flags);
    });
}
