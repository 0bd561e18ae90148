import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { listInbox } from "@/lib/queries/inbox";
import { inboxSelectionSchema } from "@/lib/workflow/selection";

/** What the Inbox polls. Programs use the tool search_issues. */
export async function GET(request: Request, { params }: Pick<ProjectPageProps, "params">) {
  const { scope } = await requireProject((await params).project);
  return Response.json(
    await listInbox(scope, inboxSelectionSchema.parse(Object.fromEntries(new URL(request.url).searchParams))),
  );
}
