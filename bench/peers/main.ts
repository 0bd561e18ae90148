import { runParts } from "../run";
import { benchBugsink } from "./bugsink";
import { benchDrain3 } from "./drain3";
import { benchPipelinePeer } from "./pipeline";

await runParts({ bugsink: benchBugsink, drain3: benchDrain3, pipeline: benchPipelinePeer });
