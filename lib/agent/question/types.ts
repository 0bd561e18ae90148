import type { Facet } from "./facets";
import type { Order, State } from "./filters";
import type { Period } from "./periods";
import type { Reference } from "./references";
import type { Severities } from "./severities";
import type { Span } from "./span";

/** What a question wants to know about a problem. */
export interface Asked extends Span {
  facets: Facet[];
  tagKey?: string;
  /** Whether the span is two, end to end, to be compared. */
  compares?: boolean;
}

/** The part of the project that a question is about. */
export interface Part extends Asked, Severities {
  service?: string;
  /** Further terms of the inbox's search. */
  terms: string[];
  /** Words that were not understood. */
  ignored: string[];
}

export type ProjectIntent = Part &
  (
    | {
        kind: "top";
        limit?: number;
        fix: boolean;
        /** Whether it asks for the raw lines of the worst. */
        raw: boolean;
        /** Whether those are to come from a log, and not from an SDK's reports. */
        ofLogs: boolean;
        /** Whether it asks for the ranking as such, and not for what needs work. */
        byScore: boolean;
        /** Whether its facets are asked of the worst cluster, and not of the project. */
        ofWorst: boolean;
        countsClusters: boolean;
      }
    | { kind: "issues"; states: State[]; order?: Order; limit?: number; /** In that order, from 0. */ place?: number }
    | {
        kind: "release";
        version?: string;
        wants: "brought" | "since" | "fixed" | "cameBack" | "latest" | "previous" | "list" | "worst";
      }
    | { kind: "services"; by?: "errors" | "events" | "issues" | "users"; fewest: boolean; states: State[] }
    | { kind: "tags" }
    | { kind: "trend" }
  );

/** What a common question asks for, as far as rules can tell. */
export type Intent =
  | ProjectIntent
  | (Reference & Asked & { fix: boolean; raw: boolean; limit?: number })
  | (Asked & {
      kind: "search";
      text: string;
      fix: boolean;
      /** Those that describe one problem. Without them, the closest issues to `text` are wanted. */
      words?: string[];
      service?: string;
      /** What the question asks if those words turn out to describe nothing. */
      otherwise?: ProjectIntent;
    })
  | { kind: "coverage"; periods: Period[]; service?: string; asksWho: boolean }
  | { kind: "unknown service"; name: string }
  | { kind: "change"; reference?: Reference }
  | { kind: "stack" }
  | { kind: "help" };

export type IntentOf<Kind extends Intent["kind"]> = Intent & { kind: Kind };
