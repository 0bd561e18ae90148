import { Fold } from "@/components/ui/fold";
import { SeverityIcon } from "@/components/ui/severity";
import type { Surroundings } from "@/lib/formats/sentry/surroundings";
import { severityOf } from "@/lib/grouping/severity";
import { plural } from "@/lib/text";
import { Offset } from "./offset";
import { Part } from "./part";

const UNFOLDED = 8;

type Crumbs = NonNullable<Surroundings["breadcrumbs"]>;

function Rows({ crumbs, moment }: { crumbs: Crumbs; moment: Date }) {
  return (
    <ol className="divide-y rounded-md border text-xs">
      {crumbs.map(({ timestamp, category, type, level = "info", message, data = {} }, index) => (
        <li key={index} className="grid grid-cols-[auto_5.5rem_minmax(0,1fr)_auto] items-start gap-2 px-2 py-1.5">
          <span className="mt-px">
            <SeverityIcon severity={severityOf(level)} />
          </span>
          <span className="truncate text-muted" title={category}>
            {category ?? type}
          </span>
          <div className="max-h-32 overflow-y-auto font-mono wrap-anywhere whitespace-pre-wrap [font-variant-ligatures:none]">
            {message && <p>{message}</p>}
            {Object.entries(data).map(([name, value]) => (
              <span key={name} className="mr-2">
                <span className="text-muted">{name}=</span>
                {value}{" "}
              </span>
            ))}
          </div>
          {timestamp && <Offset date={timestamp} from={moment} />}
        </li>
      ))}
    </ol>
  );
}

/** What led up to an event, the latest last. */
export function Breadcrumbs({ crumbs, moment }: { crumbs: Crumbs; moment: Date }) {
  const earlier = crumbs.slice(0, -UNFOLDED);
  return (
    <Part title="Breadcrumbs">
      {earlier.length > 0 && (
        <Fold summary={plural(earlier.length, "earlier breadcrumb")}>
          <Rows crumbs={earlier} moment={moment} />
        </Fold>
      )}
      <Rows crumbs={crumbs.slice(-UNFOLDED)} moment={moment} />
    </Part>
  );
}
