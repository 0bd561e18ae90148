import { IfAllowed } from "@/components/shell/rights";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Fold } from "@/components/ui/fold";
import { Form, type FormAction } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { BundleRow } from "@/lib/queries/releases";
import { formatCount, plural } from "@/lib/text";

export function Uploads({ bundles, remove }: { bundles: BundleRow[]; remove: FormAction }) {
  return (
    <ul className="divide-y border-t text-[13px]">
      {bundles.map(({ id, release, dist, createdAt, scripts, shown }) => (
        <li key={id} className="py-2">
          <Form action={remove} className="flex flex-wrap items-center gap-x-4">
            <input type="hidden" name="id" value={id} />
            <span className="min-w-0 flex-1 font-medium wrap-anywhere">
              {release || "No release"}
              {dist && <span className="font-normal text-muted">, dist {dist}</span>}
            </span>
            <span className="text-muted">
              <Time date={createdAt} />
            </span>
            <IfAllowed to="admin">
              <ConfirmButton question="Delete this upload? New events from its build will stay minified.">
                Delete
              </ConfirmButton>
            </IfAllowed>
          </Form>
          <Fold summary={plural(scripts, "script")}>
            <ul className="grid grid-cols-1 gap-1.5 pl-4 text-xs">
              {shown.map(({ url, debugId, hasMap }, index) => (
                <li key={index} className="wrap-anywhere">
                  <code>{url}</code>
                  <p className="text-muted">
                    {debugId ? `debug id ${debugId}` : "no debug id"},{" "}
                    {hasMap ? "with its source map" : "without a source map"}
                  </p>
                </li>
              ))}
              {scripts > shown.length && (
                <li className="text-muted">And {formatCount(scripts - shown.length)} more.</li>
              )}
            </ul>
          </Fold>
        </li>
      ))}
    </ul>
  );
}
