import { Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Facts } from "@/components/ui/facts";
import { Form, type FormAction } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { Entry } from "@/lib/memory/entry";
import { SeenVersion } from "./seen-version";

interface Props {
  entry: Entry;
  /** The address of its editor. */
  edit: string;
  forget: FormAction;
  children: ReactNode;
}

export function EntryDetail({ entry, edit, forget, children }: Props) {
  const { key, kind, version, content, author, source, metadata, createdAt, expiresAt } = entry;
  return (
    <div className="grid max-w-4xl grid-cols-1 gap-6 p-4 lg:p-6">
      <div className="grid grid-cols-1 gap-4">
        <header className="flex flex-wrap items-center gap-2">
          <h2 className="font-mono text-base font-semibold wrap-anywhere">{key}</h2>
          <Badge>{kind}</Badge>
          <IfAllowed to="write">
            <Form action={forget} className="ml-auto flex flex-wrap items-center justify-end gap-2">
              <SeenVersion entry={{ key, version }} />
              <ConfirmButton
                question={`Forget “${key}” for good, with all its versions? Chats that quoted it keep their words.`}
              >
                <Trash2 /> Forget
              </ConfirmButton>
              <ButtonLink href={edit}>
                <Pencil /> Edit
              </ButtonLink>
            </Form>
          </IfAllowed>
        </header>
        <p className="leading-relaxed wrap-anywhere whitespace-pre-wrap">{content}</p>
        <Facts
          facts={[
            ["Version", String(version)],
            ["Author", author],
            ["Written", <Time key="written" date={createdAt} exact />],
            ["Source", source],
            ["Metadata", metadata !== "{}" && metadata],
            ["Expires", expiresAt ? <Time key="expires" date={expiresAt} exact /> : "never"],
          ]}
        />
      </div>
      {children}
    </div>
  );
}
