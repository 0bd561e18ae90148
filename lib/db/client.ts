import { z } from "zod";
import { runtime } from "@/lib/runtime/current";
import type { Prisma, PrismaClient } from "./generated/client";

export { empty, join, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
export type Transaction = Prisma.TransactionClient;

/** A number that could be a row's id. PostgreSQL fails on a larger one instead of finding nothing. */
export const rowIdSchema = z
  .int()
  .min(-1)
  .max(2 ** 31 - 1);

/** The same, from an address or a form. */
export const rowIdTextSchema = z
  .string()
  .regex(/^-?\d+$/, "must be a whole number")
  .transform(Number)
  .pipe(rowIdSchema);

/** Never call this inside a transaction: the embedded database has one connection, and would wait for itself. */
export function db(): PrismaClient {
  return runtime().db;
}
