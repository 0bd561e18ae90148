// `sentrylens/client`. It takes only types from lib, so that it runs in a browser and loads nothing of the server.
export type { Json, Plan } from "@/lib/plan/plan";
export type * from "./api";
export { type Client, connect, type ToolInput, type ToolName } from "./client";
export type { Collected, Failure } from "./collect";
export { type FailureCode, SentryLensError } from "./error";
export { call, col, type Column, type Expr, lit, type Operand, param, type Sorting } from "./expr";
export type { Filler, FillOptions, Row } from "./fill";
export { all, type Frame, fromRows, type Groups, type Selected, table } from "./frame";
export type { Connection, RequestOptions, Route } from "./http";
export type { Value } from "./json";
export type { Progress, Query, RunOptions } from "./run";
export * from "./aggregates";
export * from "./functions";
export * as semantic from "./semantic";
