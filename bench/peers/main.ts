import { runParts } from "../run";

await runParts({});
