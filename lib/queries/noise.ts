import { sql } from "@/lib/db/client";

/** How the error routes show a cluster that holds a single event. */
export const NOISE = -1;
export const NOISE_LABEL = "Noise";

/** SQL that is true when the issue aliased `i` is noise. */
export const isNoise = sql`(i.count = 1 AND NOT EXISTS (SELECT FROM issues o WHERE o.cluster_id = i.cluster_id AND o.id <> i.id))`;
