import { quoted } from "@/lib/search/tokens";
import type { Part } from "../question/types";
import { text, words } from "./phrases";

/** The search for a part of the project, whatever its severities. */
export const queryOf = ({ service, terms }: Part) => words(service && `service:${quoted(service)}`, ...terms);

/** The same in words, for an answer to say how the question was understood. */
export const partWords = ({ service, terms, spanWords }: Part) =>
  words(service && `in ${text(service)}`, terms.length > 0 && `with ${text(terms.join(" "))}`, spanWords);
