import { LIMITS } from "@/lib/limits";

/** `literals` has one more item than `fields`: the text before each field, and the text after the last. */
export interface TemplateParts {
  fields: string[];
  literals: string[];
}

export const SKIPPED = "_";

const TOKEN = /\{\{|\}\}|\{([^{}]*)\}|[^{}]+|[{}]/g;
const FIELD_NAME = /^(?:_|[A-Za-z][\w.-]*)$/;

function fieldProblem(name: string, before: string, fields: string[]): string | undefined {
  if (!FIELD_NAME.test(name))
    return `has {${name}}, but a field's name is a letter followed by letters, digits, dots, dashes or underscores`;
  if (name !== SKIPPED && fields.includes(name)) return `has {${name}} twice`;
  if (before === "" && fields.length > 0) return `needs some text or a blank between {${fields.at(-1)}} and {${name}}`;
  if (fields.length === LIMITS.tagsPerEvent) return `must have at most ${LIMITS.tagsPerEvent} fields`;
  return undefined;
}

export function splitTemplate(text: string): TemplateParts | { problem: string } {
  const fields: string[] = [];
  const literals: string[] = [];
  let literal = "";
  for (const [token, name] of text.trim().matchAll(TOKEN)) {
    if (token === "{" || token === "}")
      return { problem: `has an unbalanced ${token}; write ${token}${token} for a brace that is part of the line` };
    if (name === undefined) {
      literal += token === "{{" || token === "}}" ? token.charAt(0) : token;
      continue;
    }
    const problem = fieldProblem(name, literal, fields);
    if (problem) return { problem };
    fields.push(name);
    literals.push(literal);
    literal = "";
  }
  return { fields, literals: [...literals, literal] };
}

/** The template of a log's lines. */
export function parseTemplate(text: string): TemplateParts | { problem: string } {
  const parts = splitTemplate(text);
  return "problem" in parts || parts.fields.includes("message") ? parts : { problem: "needs {message}" };
}
