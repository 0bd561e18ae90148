import { z } from "zod";
import { createToken } from "@/lib/actions/tokens";
import type { AuditArea } from "@/lib/auth/audit";
import type { Scope } from "@/lib/auth/scope";
import { listAudit } from "@/lib/queries/list-audit";
import { tableSchema } from "@/lib/tools/table";
import { newTenant } from "./database";
import { rest } from "./rest";

const failureSchema = z.object({ error: z.object({ message: z.string() }) });

/** Tools over REST, as an outside agent calls them. */
export function toolsWith(token: string) {
  const call = (name: string, input: object = {}) => rest(`/api/v1/tools/${name}`, token, input);
  async function table(name: string, input?: object) {
    const { status, body } = await call(name, input);
    if (status !== 200) throw new Error(`${name} answered ${status}: ${JSON.stringify(body)}`);
    return tableSchema.parse(body);
  }
  return {
    call,
    table,
    rows: async (name: string, input?: object) => (await table(name, input)).rows,
    row: async (name: string, input?: object) => (await table(name, input)).rows[0],
    /** Its status and its message, as one text. */
    async refusal(name: string, input?: object) {
      const { status, body } = await call(name, input);
      return `${status} ${failureSchema.parse(body).error.message}`;
    },
  };
}

export async function newDesk() {
  const tenant = await newTenant();
  return { ...tenant, ...toolsWith(tenant.token) };
}

export async function newAgent(scope: Scope, name: string, scopes = ["read", "write"]) {
  return toolsWith((await createToken(scope, { name, scopes })).token);
}

/** The oldest first. */
export async function auditLines(scope: Scope, area: AuditArea): Promise<string[]> {
  const { entries } = await listAudit(scope, { area, limit: 1000 });
  return entries.reverse().map(({ actor, action, detail }) => `${actor}: ${action}: ${detail}`);
}
