import { readHolder } from "@/lib/db/data-folder";
import { runtime } from "@/lib/runtime/current";
import { readSettings } from "@/lib/settings";
import { isListening, performInServer } from "./control/client";
import { showNotice } from "./notices";
import type { InputOf, OperationName, ResultOf } from "./operations";
import type { CommonFlags } from "./options";
import { stopping } from "./stopping";
import { warn } from "./terminal";

export type Perform = <Name extends OperationName>(name: Name, input: InputOf<Name>) => Promise<ResultOf<Name>>;

/** Gives a command its way to the data: through the server when one holds the data folder, else directly. */
export async function withData<Result>(
  command: string,
  flags: CommonFlags,
  work: (perform: Perform) => Promise<Result>,
): Promise<Result> {
  const settings = readSettings(flags);
  const control = settings.databaseUrl ? undefined : readHolder(settings.dataDir)?.control;
  if (control && (await isListening(control))) {
    warn(`Going through the server at ${control.publicUrl}, with its settings.`);
    return work(((name, input) => performInServer(control, name, input)) as Perform);
  }

  // Loaded late, so that --help and a command that goes through the server start at once.
  const [{ openRuntime }, { runOperation }] = await Promise.all([import("@/lib/runtime/open"), import("./operations")]);
  const close = await openRuntime(settings, `\`sentrylens ${command}\``);
  runtime().embedder.takeEveryCore();
  try {
    return await work(((name, input) => runOperation(name, input, showNotice, stopping)) as Perform);
  } finally {
    await close();
  }
}
