import type { UIMessage } from "ai";

export interface Turn {
  /** The last is a question, or an answer that goes on now that the user has decided on its changes. */
  messages: UIMessage[];
  /** The name under which they are stored, if they are. */
  conversation?: string;
  /** Whether someone follows it, and can approve a change. Otherwise the agent only reads, whatever the scope allows. */
  isWatched?: boolean;
  signal?: AbortSignal;
  /** Gets the answer as far as it came, also when it was stopped or failed. */
  onEnd?: (answer: UIMessage) => Promise<void>;
}
