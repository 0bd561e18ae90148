import { tendBoards } from "@/lib/board/upkeep";
import type { Job } from "./job";

export const boardJob: Job = { queue: "board", everySeconds: 5, run: tendBoards };
