/** Text arrives piece by piece, and a promise among the pieces holds back the rest until it settles. */
export type Answer = ({ text: (string | Promise<unknown>)[] } | { tool: string; input: object }) & {
  /** Reasoning that comes first. Only Anthropic's protocol sends it here. */
  thinking?: string;
  /** How the stream ends in place of its last events: with an overload, cleanly but early, with the socket cut, or with this event. */
  ending?: "error" | "end" | "cut" | object;
};

export interface Refusal {
  status: number;
  body: object;
  headers?: Record<string, string>;
}

export type Reply = Answer | Refusal | "hang up";

export interface Usage {
  input: number;
  cached: number;
  output: number;
}

export type Send = (event: object | string) => void;

/** How one provider spells the events of a stream. */
export interface Protocol {
  begin(send: Send, answer: Answer, usage: Usage, id: number): void;
  text(send: Send, piece: string, answer: Answer, id: number): void;
  end(send: Send, answer: Answer, usage: Usage, id: number): void;
  /** An overload in the middle of a stream. */
  fail(send: Send): void;
}
