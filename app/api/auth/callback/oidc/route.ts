import { finishSingleSignOn } from "@/lib/actions/accounts/single-sign-on";
import { respond } from "@/lib/api/respond";

export function GET(request: Request) {
  return respond(() => finishSingleSignOn(request));
}
