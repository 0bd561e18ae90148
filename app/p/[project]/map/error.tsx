"use client";

import { CircleAlert } from "lucide-react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function MapFailure() {
  return (
    <EmptyState
      icon={CircleAlert}
      title="The map could not be drawn"
      action={<Button onClick={() => location.reload()}>Try again</Button>}
    >
      The server&apos;s log has the cause. The Browse page lists the same issues.
    </EmptyState>
  );
}
