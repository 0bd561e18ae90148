import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Uploads } from "@/components/intake/uploads";
import { StartTabs } from "@/components/start/start-tabs";
import { WithToken } from "@/components/start/with-token";
import { Document, Section } from "@/components/ui/document";
import { Form } from "@/components/ui/form";
import { listBundles } from "@/lib/queries/releases";
import { runtime } from "@/lib/runtime/current";
import { uploadCommand } from "@/lib/snippets";
import { createTokenAction, deleteBundleAction } from "../../actions";

export const metadata = { title: "Source maps" };

const SHOWN = 30;

export default async function SourceMapsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const bundles = await listBundles(scope, SHOWN);
  return (
    <Document
      title="Send events"
      lead="With its source maps, a minified stack shows your own files, and a new build opens no new issues."
      tabs={<StartTabs slug={slug} current="Source maps" />}
    >
      <Section
        title="Upload"
        lead="After each build, before you deploy. Sentry's bundler plugins read the same four variables, and do both steps for you."
      >
        <Form action={createTokenAction.bind(null, slug)} className="grid grid-cols-1 gap-2">
          <WithToken
            what="upload command"
            code={uploadCommand(runtime().settings.publicUrl)}
            tokenName="Source maps"
            scopes={["release"]}
          />
        </Form>
      </Section>
      <Section
        title="Uploads"
        lead={
          bundles.length > 0
            ? "The latest first. A frame is matched by its debug id, or else by release and address."
            : "Nothing has been uploaded yet."
        }
      >
        {bundles.length > 0 && <Uploads bundles={bundles} remove={deleteBundleAction.bind(null, slug)} />}
      </Section>
    </Document>
  );
}
