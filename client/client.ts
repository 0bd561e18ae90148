import type { Routes, Table } from "./api";
import { type Collected, Collector } from "./collect";
import type { Row } from "./fill";
import { Frame, table } from "./frame";
import { type Connection, request, type RequestOptions, type Route } from "./http";
import type { Value } from "./json";
import type { Query, RunOptions } from "./run";

type ToolOf<Name> = Name extends `POST /tools/${infer Tool}` ? (Tool extends `{${string}` ? never : Tool) : never;
export type ToolName = ToolOf<Route>;
export type ToolInput<Name extends ToolName> = Omit<Routes[`POST /tools/${Name}`]["input"], "table_format">;

/** The input may be left out where it has no field that must be there. */
type Arguments<Input> =
  Record<never, never> extends Input
    ? [input?: Input, options?: RequestOptions]
    : [input: Input, options?: RequestOptions];

export class Client {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = { ...connection };
  }

  /** Calls any route under /api/v1. The input holds its path's parameters too. */
  request<Name extends Route>(
    route: Name,
    ...[input, options]: Arguments<Routes[Name]["input"]>
  ): Promise<Routes[Name]["output"]> {
    return request(this.#connection, route, input ?? {}, options);
  }

  /** Runs a built-in tool. */
  tool<Name extends ToolName>(name: Name, ...[input, options]: Arguments<ToolInput<Name>>): Promise<Table> {
    return this.savedTool(name, input as Record<string, Value>, options);
  }

  /** Runs a tool that was made with save_tool. */
  savedTool(name: string, input?: Record<string, Value>, options?: RequestOptions): Promise<Table> {
    return request(this.#connection, "POST /tools/{tool_name}", { ...input, tool_name: name }, options);
  }

  /** Begins a query that runs on this server. */
  table(name: string): Frame {
    return this.from(table(name));
  }

  /** The same query, on this server. */
  from(frame: Frame): Frame {
    return new Frame(frame.plan, this.#connection);
  }

  run<Shape = Row>(query: Frame | Query, options: RunOptions = {}): Promise<Collected<Shape>> {
    return new Collector(this.#connection, options).collect(query instanceof Frame ? { plan: query.plan } : query);
  }

  /** Runs a SELECT. `params` holds the value of each `:name` in it. */
  sql<Shape = Row>(sql: string, params?: RunOptions["params"], options?: Omit<RunOptions, "params">) {
    return this.run<Shape>({ sql }, { ...options, params });
  }
}

/** Sends nothing yet. */
export const connect = (connection: Connection): Client => new Client(connection);
