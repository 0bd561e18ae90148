import { z } from "zod";
import { allowedProject, type Right, type Scope } from "@/lib/auth/scope";
import { parseInput } from "@/lib/errors";
import { readJson } from "./body";
import { requireScope } from "./respond";

/** One route under /api/v1. The OpenAPI document is made from these, so it cannot drift from what is served. */
export interface Endpoint {
  method: "GET" | "POST" | "PATCH";
  /** With parameters in braces: /errors/{error_id}. */
  path: string;
  summary: string;
  description?: string;
  access: Right | "open" | "signature";
  /** The parameters in the path, with those of the query string for a GET, or else those of the body. */
  input: z.ZodObject;
  /** The body is text, so `input` is the query string. */
  textBody?: boolean;
  output: z.ZodType;
  /** Failures of its own, by status. */
  failures?: Record<number, string>;
  handle(request: Request, pathParameters: Record<string, string>): Promise<Response>;
}

type Description<Input, Output> = Omit<Endpoint, "handle" | "input" | "output"> & { input: Input; output: Output };

/** An endpoint of the usual kind: authorise, parse, run, and answer with JSON. */
export function defineEndpoint<Input extends z.ZodObject, Output extends z.ZodType>(
  description: Description<Input, Output> & { access: Right },
  run: (scope: Scope, input: z.output<Input>, request: Request) => Promise<z.output<Output> | Response>,
): Endpoint {
  return {
    ...description,
    async handle(request, pathParameters) {
      const scope = await requireScope(request);
      allowedProject(scope, description.access);
      const given =
        description.method === "GET"
          ? Object.fromEntries(new URL(request.url).searchParams)
          : parseInput(z.looseObject({}), await readJson(request));
      const result = await run(scope, parseInput(description.input, { ...given, ...pathParameters }), request);
      return result instanceof Response ? result : Response.json(result);
    },
  };
}
