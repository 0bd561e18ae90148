import type { ReactNode } from "react";
import { Facts } from "@/components/ui/facts";
import { Fold } from "@/components/ui/fold";
import { RawText } from "@/components/ui/raw-text";
import type { Surroundings } from "@/lib/formats/sentry/surroundings";
import { printStack } from "@/lib/formats/stacks/print";
import { plural } from "@/lib/text";
import { Part } from "./part";

const Block = ({ children }: { children: ReactNode }) => (
  <RawText className="rounded-md border bg-canvas p-3">{children}</RawText>
);

function Values({ name, values }: { name: string; values?: string | Record<string, string> }) {
  if (!values || Object.keys(values).length === 0) return null;
  return (
    <Fold summary={name}>
      {typeof values === "string" ? <Block>{values}</Block> : <Facts facts={Object.entries(values)} />}
    </Fold>
  );
}

/** The address is only shown. Nothing that an event names is ever opened or fetched. */
export function RequestPart({ request }: Pick<Surroundings, "request">) {
  if (!request || !Object.values(request).some(Boolean)) return null;
  const { method, url, query_string, headers, cookies, data, env } = request;
  return (
    <Part title="Request">
      <p className="font-mono text-xs wrap-anywhere [font-variant-ligatures:none] empty:hidden">
        {method && <span className="font-semibold">{method} </span>}
        {url}
      </p>
      <div className="grid grid-cols-1 gap-1">
        <Values name="Query" values={query_string} />
        <Values name="Body" values={data} />
        <Values name="Headers" values={headers} />
        <Values name="Cookies" values={cookies} />
        <Values name="Server variables" values={env} />
      </div>
    </Part>
  );
}

/** "Chrome 140" says enough of most contexts without opening them. */
function summaryOf(name: string, fields: Record<string, string>): string {
  const gist = [fields.name ?? fields.model ?? fields.app_name, fields.version ?? fields.app_version].filter(Boolean);
  return gist.length > 0 ? `${name}: ${gist.join(" ")}` : name;
}

export function ContextsPart({ contexts = [], extra = {}, modules = [] }: Surroundings) {
  if (contexts.length + Object.keys(extra).length + modules.length === 0) return null;
  return (
    <Part title="Contexts">
      <Facts facts={Object.entries(extra)} />
      <div className="grid grid-cols-1 gap-1">
        {contexts.map(({ name, fields }, index) => (
          <Values key={index} name={summaryOf(name, fields)} values={fields} />
        ))}
        <Values name={plural(modules.length, "package")} values={modules.join("\n")} />
      </div>
    </Part>
  );
}

const THREADS_UNFOLDED = 5;

export function ThreadsPart({ threads = [], platform }: Pick<Surroundings, "threads"> & { platform?: string }) {
  if (threads.length === 0) return null;
  const rows = threads
    .toSorted((a, b) => Number(b.crashed ?? false) - Number(a.crashed ?? false))
    .map(({ id, name, state, crashed, current, stacktrace: frames = [] }, index) => {
      const type = ["Thread", id, name].filter(Boolean).join(" ");
      const marks = [crashed && "crashed", current && "current", state?.toLowerCase()].filter(Boolean).join(", ");
      const summary = marks ? `${type} (${marks})` : type;
      if (frames.length === 0)
        return (
          <p key={index} className="py-0.5 pl-4 text-xs wrap-anywhere text-muted">
            {summary}
          </p>
        );
      return (
        <Values
          key={index}
          name={summary}
          values={printStack({ platform, exceptions: [{ type, message: "", frames }] })}
        />
      );
    });
  const rest = rows.slice(THREADS_UNFOLDED);
  return (
    <Part title="Threads">
      <div className="grid grid-cols-1 gap-1">
        {rows.slice(0, THREADS_UNFOLDED)}
        {rest.length > 0 && (
          <Fold summary={plural(rest.length, "more thread")}>
            <div className="grid grid-cols-1 gap-1">{rest}</div>
          </Fold>
        )}
      </div>
    </Part>
  );
}
