// The worker thread's tasks, so that clustering never blocks a request.
export { findClusters } from "./find-clusters";
export { regionsToCluster } from "./partition";
