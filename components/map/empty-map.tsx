import { CircleAlert, Hourglass, SearchX } from "lucide-react";
import { NoEvents } from "@/components/no-events";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { links, type MapSelection } from "@/lib/links";
import { plural } from "@/lib/text";

interface Props {
  slug: string;
  asked: MapSelection;
  /** Issues that pass the filter and have no vector. */
  waiting: number;
  embeddingFault: string | null;
}

const SEVERITY_WORDS = { warn: " of severity warn or error", error: " of severity error" };

export function EmptyMap({ slug, asked: { severity, span }, waiting, embeddingFault }: Props) {
  if (waiting > 0 && embeddingFault) {
    return (
      <EmptyState
        icon={CircleAlert}
        title="The map needs the embedding model"
        action={<ButtonLink href={links.browse(slug)}>Browse the issues</ButtonLink>}
      >
        It places issues by meaning, and has {plural(waiting, "issue")} waiting for that. Run{" "}
        <code>sentrylens doctor</code> to see how to supply the model.
      </EmptyState>
    );
  }
  if (waiting > 0) {
    return (
      <EmptyState icon={Hourglass} title={`Embedding ${plural(waiting, "issue")}`}>
        The map appears here when that is done.
      </EmptyState>
    );
  }
  if (severity ?? span) {
    return (
      <EmptyState
        icon={SearchX}
        title="No issue passes the filters"
        action={<ButtonLink href={links.map(slug)}>Clear the filters</ButtonLink>}
      >
        No issue{severity && SEVERITY_WORDS[severity]} has been seen{span && ` in the last ${span}`}.
      </EmptyState>
    );
  }
  return (
    <NoEvents slug={slug}>
      Post an error, upload logs or load the demo, and their issues are drawn here, with like ones close together.
    </NoEvents>
  );
}
