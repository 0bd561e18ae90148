import { Tabs } from "@/components/ui/tabs";
import { links, type LogsSelection } from "@/lib/links";
import type { DayCoverage } from "@/lib/queries/count-coverage";
import { percent } from "@/lib/text";

export function LogTabs({ slug, asked, days }: { slug: string; asked: LogsSelection; days: DayCoverage[] }) {
  const sum = (field: "parsed" | "records") => days.reduce((total, day) => total + day[field], 0);
  const tab = (name: string, view: LogsSelection["view"]) => ({
    name,
    href: links.logs(slug, { ...asked, view, day: undefined, pattern: undefined, page: undefined }),
    current: view === asked.view,
  });
  const coverage = percent(sum("parsed") / sum("records"));
  return <Tabs label="Views" tabs={[tab("Patterns", undefined), tab(`Coverage ${coverage}`, "coverage")]} />;
}
