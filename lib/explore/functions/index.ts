import { AGGREGATES } from "./aggregates";
import { ARRAYS } from "./arrays";
import { COLLECTIONS } from "./collections";
import { DOCUMENTS } from "./documents";
import { JSON_FUNCTIONS } from "./json";
import { NUMBERS } from "./numbers";
import { OPERATORS } from "./operators";
import { BY_EMBEDDING, BY_MODEL } from "./semantic";
import { TEXT } from "./text";
import { TIMES } from "./times";
import { WINDOWS } from "./windows";

export const FUNCTION_GROUPS = {
  operators: OPERATORS,
  text: TEXT,
  numbers: NUMBERS,
  times: TIMES,
  collections: [...COLLECTIONS, ...ARRAYS],
  json: JSON_FUNCTIONS,
  documents: DOCUMENTS,
  aggregates: AGGREGATES,
  windows: WINDOWS,
  embeddings: BY_EMBEDDING,
  models: BY_MODEL,
};

/** Nothing that is not here can be called. */
export const FUNCTIONS = new Map(
  Object.values(FUNCTION_GROUPS).flatMap((group) =>
    group.flatMap((each) => each.names.map((name) => [name, each] as const)),
  ),
);

export const FUNCTION_LIST = Object.entries(FUNCTION_GROUPS).flatMap(([group, definitions]) =>
  definitions.map(({ names, usage, description }) => ({
    name: /^(\w+)\(/.exec(usage)?.[1] ?? names[0] ?? "",
    group,
    usage,
    description,
  })),
);
