import { ScrollText } from "lucide-react";
import { EmptyState } from "@/components/ui/empty-state";
import { ChooseFiles } from "@/components/upload/drop-area";
import { LogCommands } from "./log-commands";
import { RefreshOnLogs } from "./refresh-on-logs";

export function NoLogs(props: { slug: string; publicUrl: string }) {
  return (
    <div className="flex min-h-0 flex-1 overflow-y-auto">
      <div className="m-auto grid w-full max-w-2xl grid-cols-1 gap-6 p-4">
        <div className="rounded-lg border border-dashed border-line-strong">
          <EmptyState
            icon={ScrollText}
            title="No logs have arrived yet"
            action={<ChooseFiles variant="primary">Choose files</ChooseFiles>}
          >
            Drop log files anywhere on this page. Any format will do, plain or gzipped, with no set-up.
          </EmptyState>
        </div>
        <LogCommands {...props} />
        <RefreshOnLogs />
      </div>
    </div>
  );
}
