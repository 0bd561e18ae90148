"use client";

import type { ReactNode } from "react";
import { ChooseFiles, DropArea } from "@/components/upload/drop-area";
import { Receipt } from "./logs-receipt";
import { sendFile } from "./send-file";

interface Props {
  slug: string;
  tabs?: ReactNode;
  filters?: ReactNode;
  children: ReactNode;
}

/** The frame of the Logs page. */
export function UploadArea({ slug, tabs, filters, children }: Props) {
  return (
    <DropArea
      needs="ingest"
      send={async (file, onProgress) => <Receipt receipt={await sendFile(slug, file, onProgress)} />}
      header={
        <>
          <h1 className="sr-only">Logs</h1>
          {tabs && (
            <div className="flex flex-wrap items-center gap-x-4 gap-y-2 border-b px-3 py-2">
              {tabs}
              {filters && <div className="max-lg:order-last max-lg:w-full">{filters}</div>}
              <ChooseFiles className="ml-auto">Upload logs</ChooseFiles>
            </div>
          )}
        </>
      }
    >
      {children}
    </DropArea>
  );
}
