import { triageCommand } from "../commands/triage";
import { runProgram } from "../program";

await runProgram([triageCommand]);
