"use client";

import { CircleAlert } from "lucide-react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function Failure() {
  return (
    <EmptyState
      icon={CircleAlert}
      title="This page could not be loaded"
      action={<Button onClick={() => location.reload()}>Try again</Button>}
    >
      The server&apos;s log has the cause, and <code>sentrylens doctor</code> checks the usual ones.
    </EmptyState>
  );
}
