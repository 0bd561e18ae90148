import { CircleAlert, CircleCheck, LoaderCircle, X } from "lucide-react";
import { Button } from "@/components/ui/button";
import { isFinished, type Upload } from "./use-uploads";

function Outcome({ upload: { name, sent, receipt, error } }: { upload: Upload }) {
  if (error) return <span className="text-error">{error}</span>;
  if (receipt) return <span className="text-muted">{receipt}</span>;
  if (sent === undefined) return <span className="text-muted">Waiting</span>;
  const isSending = sent > 0 && sent < 1;
  return (
    <span className="inline-flex items-center gap-2 text-muted">
      {isSending ? "Sending" : sent === 0 ? "Preparing" : "Reading and storing"}
      <progress aria-label={name} value={isSending ? sent : undefined} className="w-28 accent-accent" />
    </span>
  );
}

export function UploadList({ uploads, onClear }: { uploads: Upload[]; onClear: () => void }) {
  return (
    <div className="flex items-start gap-2 border-b bg-canvas pr-3 pl-4">
      <ul aria-label="Uploads" className="max-h-40 min-w-0 flex-1 overflow-y-auto py-2 text-[13px]">
        {uploads.map((upload) => (
          <li key={upload.id} className="flex gap-2 py-0.5 [&>svg]:mt-0.75 [&>svg]:size-3.5 [&>svg]:shrink-0">
            {upload.error && <CircleAlert className="text-error" />}
            {upload.receipt && <CircleCheck className="text-accent" />}
            {!isFinished(upload) && <LoaderCircle className="animate-spin text-muted" />}
            <p className="min-w-0 wrap-anywhere">
              <span className="mr-2 font-medium">{upload.name}</span> <Outcome upload={upload} />
            </p>
          </li>
        ))}
      </ul>
      {uploads.some(isFinished) && (
        <Button variant="quiet" aria-label="Clear finished uploads" className="mt-1.5" onClick={onClear}>
          <X />
        </Button>
      )}
    </div>
  );
}
