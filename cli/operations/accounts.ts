import { z } from "zod";
import { createOwner } from "@/lib/actions/accounts/owners";
import { createToken, revokeToken } from "@/lib/actions/tokens";
import { operatorScope, TOKEN_SCOPES } from "@/lib/auth/scope";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { listTokens } from "@/lib/queries/list-tokens";
import { runtime } from "@/lib/runtime/current";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

const project = z.string().optional();

export const init = defineOperation({ email: z.string(), password: z.string(), project }, async (input) => {
  const { userId, projectId, slug } = await createOwner(input);
  const scope = operatorScope(projectId, userId);
  const { token } = await createToken(scope, { name: "sentrylens init", scopes: TOKEN_SCOPES });
  const { publicKey, dsn, webhookUrl, webhookSecret } = await getProjectKeys(scope);
  return {
    token,
    project_id: projectId,
    project: slug,
    url: runtime().settings.publicUrl,
    public_key: publicKey,
    dsn,
    webhook_url: webhookUrl,
    webhook_secret: webhookSecret,
  };
});

export const tokenCreate = defineOperation(
  { project, name: z.string(), scopes: z.array(z.string()) },
  async (input, context) => createToken((await chooseProject(input.project, context)).scope, input),
);

export const tokenList = defineOperation({ project }, async (input, context) => {
  const tokens = await listTokens((await chooseProject(input.project, context)).scope);
  return {
    tokens: tokens.map(({ createdAt, usedAt, ...token }) => ({
      ...token,
      created_at: createdAt.toISOString(),
      used_at: usedAt?.toISOString() ?? null,
    })),
  };
});

export const tokenRevoke = defineOperation({ project, id: z.int() }, async (input, context) => {
  await revokeToken((await chooseProject(input.project, context)).scope, input.id);
  return { revoked: input.id };
});
