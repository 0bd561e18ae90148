// The worker thread's tasks, so that clustering never blocks a request.
export { chooseAdapter } from "./adapter";
export { findClusters } from "./find-clusters";
