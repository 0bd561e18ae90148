import type { Notice } from "../notices";
import { init, tokenCreate, tokenList, tokenRevoke } from "./accounts";
import { ask } from "./ask";
import { demo } from "./demo";
import { docsAdd, docsList, docsRemove } from "./docs";
import { doctor } from "./doctor";
import { exportAssignments, exportReport } from "./export";
import { cluster, embed } from "./grouping";
import { importOperation } from "./import";
import { mcpCall, mcpList } from "./mcp";
import type { Context } from "./operation";
import { pipeline } from "./pipeline";
import { repoLink, repoShow, repoUnlink } from "./repo";
import { tableDrop, tableLoad } from "./tables";
import { userAdd, userList, userPassword, userRemove, userRole } from "./users";

const OPERATIONS = {
  init,
  tokenCreate,
  tokenList,
  tokenRevoke,
  userList,
  userAdd,
  userRole,
  userRemove,
  userPassword,
  repoLink,
  repoShow,
  repoUnlink,
  import: importOperation,
  docsAdd,
  docsList,
  docsRemove,
  tableLoad,
  tableDrop,
  exportReport,
  exportAssignments,
  embed,
  cluster,
  pipeline,
  demo,
  ask,
  mcpList,
  mcpCall,
  doctor,
};

export type OperationName = keyof typeof OPERATIONS;
export type InputOf<Name extends OperationName> = Parameters<(typeof OPERATIONS)[Name]>[0];
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<(typeof OPERATIONS)[Name]>>;

/** Each operation validates its own input. */
const byName = new Map<string, (input: never, context: Context) => Promise<unknown>>(Object.entries(OPERATIONS));

export function runOperation(
  name: string,
  input: unknown,
  notify: (notice: Notice) => void,
  signal: AbortSignal,
): Promise<unknown> {
  const operation = byName.get(name);
  if (!operation) throw new Error(`There is no operation "${name}".`);
  return operation(input as never, {
    notify,
    signal,
    onProgress: (progress) => notify({ kind: "progress", ...progress }),
  });
}
