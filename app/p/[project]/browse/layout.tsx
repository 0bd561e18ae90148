export { default } from "../grouping/layout";
