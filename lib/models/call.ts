import type { Scope } from "@/lib/auth/scope";
import type { Purpose } from "./config";
import type { Lines } from "./lines";
import type { Models } from "./resolve";
import type { Tokens } from "./tokens";

/** What one request took. */
export interface Spent {
  model: string;
  tokens: Tokens;
  cost: number | null;
  isEstimated?: boolean;
}

/** Who wants a model, and for what. */
export interface Caller {
  scope: Scope;
  purpose: Purpose;
  /** What the prompt was made from, such as the turns behind a summary. It is not sent, but shows what is private. */
  origin?: unknown;
  signal?: AbortSignal;
  onSpent?: (spent: Spent) => void;
  /** Is told why the call is held up, and then null. */
  onWait?: (reason: string | null) => void;
}

export const TIMING = { minuteMs: 60_000, backoffMs: 500 };

export interface GatewayParts {
  models: Models;
  lines: Lines;
  timing: typeof TIMING;
}

/** A call under way. It takes one request, or several if it is retried. */
export interface Call extends Caller {
  gateway: GatewayParts;
  startedAt: number;
  retries: number;
}

/** Whether a person is waiting for it. */
export const isUrgent = (purpose: Purpose) => purpose === "chat" || purpose === "summary" || purpose === "search";

/** What a request says of itself while it runs, so that it is known also when it breaks off. */
export interface Meter {
  tokens?: Tokens;
  isEstimated?: boolean;
  /** Where the provider names it. */
  cost?: number;
  /** The user has read some of the answer, so another try would repeat it. */
  isShown?: boolean;
}

/** A call made ready for one alias. */
export interface Prepared<Result> {
  most: Tokens;
  send(signal: AbortSignal, meter: Meter): Promise<Result>;
}
