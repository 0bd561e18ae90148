// `triage` has a bundle of its own, with its libraries inside, because it must start at once.
import { enableCompileCache } from "node:module";

enableCompileCache();
await import("./program");
