// The worker threads' tasks, so that embedding never blocks a request.
export { compare, keep } from "./compare";
export { download } from "./download";
export { embed } from "./infer";
