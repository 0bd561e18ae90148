import { PageTabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";

export function SettingsTabs({ slug, current }: { slug: string; current: "Access" | "Senders" | "Rules" }) {
  const pages = { Access: links.settings(slug), Senders: links.senders(slug), Rules: links.rules(slug) };
  return <PageTabs label="Settings" pages={pages} current={current} />;
}
