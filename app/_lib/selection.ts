import { z } from "zod";
import { storable } from "@/lib/text";
import { ignoring } from "@/lib/workflow/selection";

/** Words in an address, unless there are none. */
export const wordsSchema = ignoring(z.string().overwrite(storable).trim().min(1));
