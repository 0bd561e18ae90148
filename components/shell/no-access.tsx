import { Lock } from "lucide-react";
import { EmptyState } from "@/components/ui/empty-state";
import { lackOf, type Right, type Role } from "@/lib/auth/scope";

export function NoAccess({ role, needs }: { role: Role; needs: Right }) {
  return (
    <EmptyState icon={Lock} title="Your role does not open this page">
      {lackOf(role, needs)}
    </EmptyState>
  );
}
