import { ChevronLeft, Trash2 } from "lucide-react";
import { IfAllowed } from "@/components/shell/rights";
import { ButtonLink } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction } from "@/components/ui/form";
import { ChooseFiles } from "@/components/upload/drop-area";
import type { StoredDocument } from "@/lib/knowledge/documents";
import { links } from "@/lib/links";

export function DocumentBar({
  slug,
  document,
  remove,
}: {
  slug: string;
  document: StoredDocument;
  remove: FormAction;
}) {
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-2 py-2 sm:pr-4">
      <ButtonLink variant="quiet" className="max-sm:mr-auto" href={links.knowledge(slug)}>
        <ChevronLeft /> Knowledge
      </ButtonLink>
      {/* A citation opens the document far below its heading. */}
      <p className="min-w-0 flex-1 truncate text-[13px] font-medium max-sm:order-last max-sm:basis-full max-sm:px-2">
        {document.title}
      </p>
      <IfAllowed to="write">
        <Form action={remove}>
          <input type="hidden" name="id" value={document.id} />
          <ConfirmButton question={`Remove “${document.title}” with all its versions? This cannot be undone.`}>
            <Trash2 /> Remove
          </ConfirmButton>
        </Form>
      </IfAllowed>
      <ChooseFiles>New version</ChooseFiles>
    </div>
  );
}
