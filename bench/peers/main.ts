import { runParts } from "../run";
import { benchBugsink } from "./bugsink";
import { benchDrain3 } from "./drain3";

await runParts({ bugsink: benchBugsink, drain3: benchDrain3 });
