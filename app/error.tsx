"use client";

import { Failure } from "@/components/shell/failure";

export default function WholePageFailure() {
  return (
    <main className="flex h-dvh">
      <Failure />
    </main>
  );
}
