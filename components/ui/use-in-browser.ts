import { useSyncExternalStore } from "react";

const never = () => () => {};

/** False on the server and while its HTML is taken over. Only the browser knows the viewer's zone. */
export const useInBrowser = () =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
