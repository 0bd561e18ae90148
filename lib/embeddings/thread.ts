// The worker threads' tasks, so that embedding never blocks a request.
export { download } from "./download";
export { embed } from "./infer";
