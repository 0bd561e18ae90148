import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { listKnownValues } from "@/lib/queries/tags";

/** What the search box completes with. */
export async function GET(request: Request, { params }: Pick<ProjectPageProps, "params">) {
  const { scope } = await requireProject((await params).project);
  const { key, part } = Object.fromEntries(new URL(request.url).searchParams);
  return Response.json(await listKnownValues(scope, key, part));
}
