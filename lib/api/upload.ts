import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError, parseInput } from "@/lib/errors";
import type { RequestLimit } from "@/lib/limits";
import { readBytes } from "./body";
import type { Endpoint } from "./endpoint";
import { withinCapacity } from "./load";
import { requireScope } from "./respond";

const project = z
  .string()
  .optional()
  .describe("With a browser's session, the project's address name. A token has its own.");

interface Upload<Shape> extends Pick<Endpoint, "path" | "summary" | "description" | "output" | "failures"> {
  /** Of the query string. */
  input: Shape;
  limit: RequestLimit;
  /** A file's name, for the advice to someone who sends a form. */
  example: string;
}

/** An endpoint whose body is a file. */
export function defineUpload<Shape extends z.ZodRawShape>(
  { limit, example, ...description }: Upload<Shape>,
  keep: (scope: Scope, bytes: Buffer, query: z.output<z.ZodObject<Shape>>) => Promise<unknown>,
): Endpoint {
  const input = z.strictObject({ ...description.input, project });
  return {
    ...description,
    method: "POST",
    access: "write",
    input,
    textBody: true,
    async handle(request) {
      const scope = await requireScope(request);
      allowedProject(scope, "write");
      const query = parseInput(input, Object.fromEntries(new URL(request.url).searchParams)) as z.output<
        z.ZodObject<Shape>
      >;
      if (request.headers.get("content-type")?.startsWith("multipart/"))
        throw new AppError(
          "invalid_input",
          `Send the file itself as the body, not a form: curl --data-binary @${example}`,
        );
      return withinCapacity(request, async () =>
        Response.json(await keep(scope, await readBytes(request, limit), query)),
      );
    },
  };
}
