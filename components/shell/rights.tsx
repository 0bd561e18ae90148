"use client";

import { createContext, type ReactNode, use } from "react";
import type { Right } from "@/lib/auth/scope";

const RightsContext = createContext<readonly Right[]>([]);

export function RightsProvider({ rights, children }: { rights: readonly Right[]; children: ReactNode }) {
  return <RightsContext value={rights}>{children}</RightsContext>;
}

/** Only decides what is offered. The server checks again. */
export const useRight = (right: Right) => use(RightsContext).includes(right);

/** A control that only some roles can use. */
export function IfAllowed({ to, children }: { to: Right; children: ReactNode }) {
  return useRight(to) ? children : null;
}
