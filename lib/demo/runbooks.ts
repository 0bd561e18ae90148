import { join } from "node:path";
import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { addFiles } from "@/lib/knowledge/add-files";
import type { WorkOptions } from "@/lib/progress";
import { runtime } from "@/lib/runtime/current";

/** Under a name that no team's own file has, so that none gets a made-up version. */
export async function loadRunbooks(scope: Scope, options: WorkOptions = {}): Promise<void> {
  const folder = { path: join(runtime().packageRoot, "lib", "demo", "runbooks"), name: "demo-shop" };
  const [refused] = (await addFiles(scope, [folder], options)).refused;
  if (refused) throw new AppError("internal", `The demo's ${refused.name} was not added. ${refused.message}`);
}
