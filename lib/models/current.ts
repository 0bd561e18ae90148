import { runtime } from "@/lib/runtime/current";
import type { Alias } from "./alias";
import type { Purpose } from "./config";

/** The alias that is preferred for a purpose, if any is set up. */
export const aliasFor = (purpose: Purpose): Alias | undefined => runtime().gateway.models.chains[purpose][0];
