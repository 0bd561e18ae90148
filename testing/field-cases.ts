import cases from "./field-cases.json";

/** Inputs of the kinds that users of error trackers report as grouped wrongly. Their groups are model-labelled. */
export const FIELD_CASES = cases.map(({ inputs, ...rest }) => ({
  ...rest,
  inputs: inputs.map((input) => (typeof input === "string" ? input : JSON.stringify(input))),
}));

export const LOG_CASES = FIELD_CASES.filter(({ format }) => format === "log");
