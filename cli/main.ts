import { enableCompileCache } from "node:module";
import { askCommand } from "./commands/ask";
import { clusterCommand } from "./commands/cluster";
import { demoCommand } from "./commands/demo";
import { docsCommand } from "./commands/docs";
import { doctorCommand } from "./commands/doctor";
import { embedCommand } from "./commands/embed";
import { exportCommand } from "./commands/export";
import { importCommand } from "./commands/import";
import { initCommand } from "./commands/init";
import { mcpCommand } from "./commands/mcp";
import { moveCommand } from "./commands/move";
import { pipelineCommand } from "./commands/pipeline";
import { repoCommand } from "./commands/repo";
import { serveCommand } from "./commands/serve";
import { tableCommand } from "./commands/table";
import { tokenCommand } from "./commands/token";
import { triageCommand } from "./commands/triage";
import { userCommand } from "./commands/user";
import { workerCommand } from "./commands/worker";
import { keepHeapSmall } from "./heap";
import { runProgram } from "./program";

// Most of our code is loaded after this line, and compiling it is a good part of every start.
enableCompileCache();
keepHeapSmall();

await runProgram([
  triageCommand,
  serveCommand,
  workerCommand,
  initCommand,
  tokenCommand,
  userCommand,
  repoCommand,
  importCommand,
  docsCommand,
  tableCommand,
  exportCommand,
  embedCommand,
  clusterCommand,
  pipelineCommand,
  demoCommand,
  askCommand,
  mcpCommand,
  moveCommand,
  doctorCommand,
]);
