import { IfAllowed } from "@/components/shell/rights";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { MemorySelection } from "@/lib/links";
import type { Entry } from "@/lib/memory/entry";
import { shorten } from "@/lib/text";
import { SeenVersion } from "./seen-version";

interface Props {
  entry: Entry;
  versions: Entry[];
  linkTo: (selection: MemorySelection) => string;
  rollBack: FormAction;
}

export function History({ entry: { key, version: current }, versions, linkTo, rollBack }: Props) {
  return (
    <section aria-label="History" className="border-t pt-4">
      <h3 className="caption">History</h3>
      <ol className="divide-y text-[13px]">
        {versions.map(({ version, author, createdAt, restores, content }) => (
          <li key={version} className="py-2">
            <div className="flex min-h-7 flex-wrap items-center gap-x-2">
              <span className="font-medium">Version {version}</span>
              {version === current && <Badge isLoud>current</Badge>}
              {restores && <Badge>restores {restores}</Badge>}
              <span className="mr-auto wrap-anywhere text-muted">
                {author}, <Time date={createdAt} />
              </span>
              {version !== current && (
                <Form action={rollBack} className="flex flex-wrap max-sm:-ml-2">
                  <ButtonLink variant="quiet" href={`${linkTo({ key, from: version })}#differences`}>
                    Compare with current
                  </ButtonLink>
                  <IfAllowed to="write">
                    <SeenVersion entry={{ key, version: current }} />
                    <input type="hidden" name="version" value={version} />
                    <ConfirmButton
                      aria-label={`Roll back to version ${version}`}
                      question={`Write version ${version} again, as version ${current + 1}?`}
                    >
                      Roll back
                    </ConfirmButton>
                  </IfAllowed>
                </Form>
              )}
            </div>
            <p className="truncate text-muted">{shorten(content, 200)}</p>
          </li>
        ))}
      </ol>
    </section>
  );
}
