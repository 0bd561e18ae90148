import type { Transaction } from "./client";

/** Stores `value` unless some process already has, and returns whichever came first. */
export async function keepFirstValue(db: Transaction, key: string, value: string): Promise<string> {
  await db.installationValue.createMany({ data: [{ key, value }], skipDuplicates: true });
  return (await db.installationValue.findUniqueOrThrow({ where: { key } })).value;
}
