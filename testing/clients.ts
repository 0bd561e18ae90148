// Runs other people's clients as their users would: each in a process and a folder of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { packageRoot } from "@/lib/paths";

/** None of them may report home or look for updates. */
const QUIET = {
  DO_NOT_TRACK: "1",
  SENTRY_CLI_NO_TELEMETRY: "1",
  SENTRY_CLI_NO_UPDATE_CHECK: "1",
  SENTRY_DISABLE_UPDATE_CHECK: "true",
  SENTRYCLI_SKIP_DOWNLOAD: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  PIP_DISABLE_PIP_VERSION_CHECK: "1",
  npm_config_update_notifier: "false",
};
const PATIENCE_MS = 600_000;

/** Lets the files in a folder import this project's packages. */
export function withOurPackages(folder: string): string {
  symlinkSync(join(packageRoot, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** Never the developer's own Sentry or collector. */
export function clientEnvironment(folder: string, extra: Record<string, string> = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:SENTRY_|OTEL_|NODE_ENV$)/.test(name));
  return {
    ...Object.fromEntries(inherited),
    ...QUIET,
    SENTRY_CONFIG_DIR: join(folder, ".sentry"),
    ...extra,
    // Next.js declares that NODE_ENV is always set.
  } as Partial<NodeJS.ProcessEnv> as NodeJS.ProcessEnv;
}

/** Answers with all that the command printed. Throws that if it ends with another status. */
export async function run(
  folder: string,
  [command = "", ...args]: string[],
  { env, status = 0 }: { env?: Record<string, string>; status?: number } = {},
): Promise<string> {
  const child = spawn(command === "node" ? process.execPath : command, args, {
    cwd: folder,
    env: clientEnvironment(folder, env),
    stdio: ["ignore", "pipe", "pipe"],
    timeout: PATIENCE_MS,
  });
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  if (child.exitCode !== status)
    throw new Error(`${command} ${args.join(" ")} ended with ${child.exitCode}:\n${stdout}${stderr}`);
  return stdout + stderr;
}

export const SENTRY_CLI = ["node", "node_modules/@sentry/cli/bin/sentry-cli"];

/** What sentry-cli and the bundler plugins need to reach us. */
export const uploadingTo = (url: string, token: string) => ({
  SENTRY_URL: url,
  SENTRY_AUTH_TOKEN: token,
  SENTRY_ORG: "any",
  SENTRY_PROJECT: "any",
});

/** A small shop in TypeScript, whose `checkout()` throws in `Cart.total`. Each `padding` makes another build of it. */
export const shopSources = (padding = 0) => ({
  "src/cart.ts": `${"// A later version.\n".repeat(padding)}export interface Line {
  price?: { cents: number };
}

export class Cart {
  constructor(private readonly lines: Line[]) {}

  total(): number {
    const [first] = this.lines;
    return first.price!.cents;
  }
}
`,
  "src/checkout.ts": `import { Cart } from "./cart";
${Array.from({ length: padding }, (_, index) => `export const rate${index} = () => Math.random() * ${index};\nObject.assign(globalThis, { rate${index} });`).join("\n")}
export const checkout = () => {
  const cart = new Cart([{}]);
  console.info("paying");
  return cart.total();
};
`,
});
