import { z } from "zod";
import { verdictSchema } from "./similarity/evidence";

/** Why a new fingerprint came into the issue of an earlier one. */
export const arrivalSchema = z.discriminatedUnion("by", [
  z.object({ by: z.literal("similarity"), otherId: z.int(), verdict: verdictSchema }),
  /** The other is what an earlier version of the algorithm made of the same events. */
  z.object({ by: z.literal("upgrade"), otherId: z.int() }),
  /** The other is what the same events were grouped as before their source maps came. */
  z.object({ by: z.literal("source map"), otherId: z.int() }),
]);
export type Arrival = z.infer<typeof arrivalSchema>;
