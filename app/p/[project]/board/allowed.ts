import type { Scope } from "@/lib/auth/scope";
import { createTaskAction, editTaskAction, removeFindingAction, verifyFindingAction } from "./actions";

/** What a page offers to do on the board: for a viewer, nothing. */
export const boardActions = (slug: string, scope: Scope) =>
  scope.rights.includes("write")
    ? {
        create: createTaskAction.bind(null, slug),
        edit: editTaskAction.bind(null, slug),
        verify: verifyFindingAction.bind(null, slug),
        remove: removeFindingAction.bind(null, slug),
      }
    : undefined;
