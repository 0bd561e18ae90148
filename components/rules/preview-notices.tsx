import { Notice } from "@/components/ui/notice";
import type { RulesAnswer } from "./use-preview";

export function PreviewNotices({ faults, error }: RulesAnswer) {
  if (error) return <Notice tone="error">{error}</Notice>;
  return faults && <Notice tone="info">The preview goes on once the marked fields are right.</Notice>;
}
