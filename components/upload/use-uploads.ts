import { useRouter } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { messageOf } from "@/lib/errors";

/** Answers with what became of the file, or fails with a message for the user. */
export type SendFile = (file: File, onProgress: (share: number) => void) => Promise<ReactNode>;

export interface Upload {
  id: number;
  name: string;
  /** From 0 to 1. Undefined while it waits its turn. */
  sent?: number;
  receipt?: ReactNode;
  error?: string;
}

export const isFinished = ({ receipt, error }: Upload) => (receipt ?? error) !== undefined;

/** Sends files one after another, and reloads the page's data after each. */
export function useUploads(sendFile: SendFile) {
  const router = useRouter();
  const [uploads, setUploads] = useState<Upload[]>([]);
  const queue = useRef(Promise.resolve());
  const lastId = useRef(0);

  async function send(id: number, file: File) {
    const update = (change: Partial<Upload>) =>
      setUploads((all) => all.map((upload) => (upload.id === id ? { ...upload, ...change } : upload)));
    update({ sent: 0 });
    try {
      update({ receipt: await sendFile(file, (sent) => update({ sent })) });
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
