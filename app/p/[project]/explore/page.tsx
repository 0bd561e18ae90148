import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { ExploreProvider } from "@/components/explore/context";
import { Workbench } from "@/components/explore/workbench";
import { describeTables } from "@/lib/explore/catalog/describe";
import { FUNCTION_LIST } from "@/lib/explore/functions";
import { listSavedTools } from "@/lib/explore/saved-tools/read";
import { aliasFor } from "@/lib/models/current";
import { typeName } from "@/lib/plan/types";

export const metadata = { title: "Explore" };

export default async function ExplorePage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const tools = (await listSavedTools(scope)).map(({ name, description, query, parameters, resultLimit }) => ({
    name,
    description,
    sql: query.sql,
    parameters: parameters.map((parameter) => ({ ...parameter, type: typeName(parameter.type) })),
    resultLimit,
  }));
  return (
    <ExploreProvider
      slug={project.slug}
      catalog={{ tables: await describeTables(scope), functions: FUNCTION_LIST }}
      tools={tools}
      hasModelFor={{ questions: aliasFor("chat") !== undefined, queries: aliasFor("explore") !== undefined }}
    >
      <Workbench />
    </ExploreProvider>
  );
}
