import { Lock, Users } from "lucide-react";
import { Badge } from "@/components/ui/badge";

export function SharingMark({ isShared }: { isShared: boolean }) {
  return (
    <Badge isLoud={isShared}>
      {isShared ? <Users /> : <Lock />} {isShared ? "shared" : "private"}
    </Badge>
  );
}
