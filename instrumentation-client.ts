import { NAVIGATION_EVENT } from "@/lib/links";

/** Next.js calls this inside the transition of each navigation. */
export function onRouterTransitionStart(): void {
  dispatchEvent(new Event(NAVIGATION_EVENT));
}
