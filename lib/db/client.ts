import { z } from "zod";
import { runtime } from "@/lib/runtime/current";
import type { Prisma, PrismaClient } from "./generated/client";

export { empty, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
export type Transaction = Prisma.TransactionClient;

/** A number that could be a row's id. PostgreSQL fails on a larger one instead of finding nothing. */
export const rowIdSchema = z.coerce
  .number({ error: "must be a whole number" })
  .int()
  .min(-1)
  .max(2 ** 31 - 1);

/** Never call this inside a transaction: the embedded database has one connection, and would wait for itself. */
export function db(): PrismaClient {
  return runtime().db;
}
