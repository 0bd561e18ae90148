import { Piscina } from "piscina";
import type { layOut } from "@/lib/clustering/map/lay-out";
import { threadFile } from "@/lib/paths";

export type MapThread = ReturnType<typeof createMapThread>;

/** Part of the runtime because pages use it, and Next.js cannot bundle a thread. It starts when it is first needed. */
export function createMapThread() {
  let thread: Piscina | undefined;
  return {
    layOut(input: Parameters<typeof layOut>[0]): Promise<ReturnType<typeof layOut>> {
      thread ??= new Piscina({ filename: threadFile("map"), minThreads: 0, maxThreads: 1, idleTimeout: 30_000 });
      return thread.run(input, { name: "layOut" });
    },
    close: async () => thread?.destroy(),
  };
}
