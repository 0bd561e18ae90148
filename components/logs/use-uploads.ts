import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import type { LogsReceipt } from "@/lib/api/endpoints/logs-schema";
import { messageOf } from "@/lib/errors";
import { sendFile } from "./send-file";

export interface Upload {
  id: number;
  name: string;
  /** From 0 to 1. Undefined while it waits its turn. */
  sent?: number;
  receipt?: LogsReceipt;
  error?: string;
}

export const isFinished = ({ receipt, error }: Upload) => (receipt ?? error) !== undefined;

/** Sends files one after another, and reloads the page's data after each. */
export function useUploads(slug: string) {
  const router = useRouter();
  const [uploads, setUploads] = useState<Upload[]>([]);
  const queue = useRef(Promise.resolve());
  const lastId = useRef(0);

  async function send(id: number, file: File) {
    const update = (change: Partial<Upload>) =>
      setUploads((all) => all.map((upload) => (upload.id === id ? { ...upload, ...change } : upload)));
    update({ sent: 0 });
    try {
      update({ receipt: await sendFile(slug, file, (sent) => update({ sent })) });
      router.refresh();
    } catch (error) {
      update({ error: messageOf(error) });
    }
  }

  function add(files: Iterable<File>) {
    for (const file of files) {
      const id = ++lastId.current;
      setUploads((all) => [...all, { id, name: file.name }]);
      queue.current = queue.current.then(() => send(id, file));
    }
  }

  return { uploads, add, clear: () => setUploads((all) => all.filter((upload) => !isFinished(upload))) };
}
