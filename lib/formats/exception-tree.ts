import type { Exception } from "./event";

const GROUP_TYPE = /(?:AggregateError|AggregateException|ExceptionGroup)$/;
/** "errors[1]", "exceptions[0]", "InnerExceptions[2]" */
const MEMBER_SOURCE = /\[\d+\]$/;
const CAUSE_SOURCE = /cause|context/;

export const isGroupType = (type: string) => GROUP_TYPE.test(type);

/** An exception and its causes as one member of a group. */
export function asMember([member, ...causes]: Exception[]): Exception[] {
  return member ? [{ ...member, isMember: true }, ...causes] : [];
}

interface Node {
  exception: Exception;
  id?: string;
  parentId?: string;
  /** The property of its parent that holds it. */
  source?: string;
  isGroup?: boolean;
  isSuppressed?: boolean;
}

/** Sentry's exceptions, the raised one first, in the normal form. Without ids, each is the cause of the one before. */
export function flattenTree(nodes: Node[]): Exception[] {
  const top = nodes.find(({ id }) => id === "0") ?? nodes[0];
  if (!top) return [];
  const rest = nodes.filter((node) => node !== top);
  const childrenOf = Map.groupBy(rest, (node, index) => {
    if (node.parentId !== undefined) return nodes.find(({ id }) => id === node.parentId) ?? top;
    // Older SDKs list the members of a group as if they were a chain.
    return (
      [top, ...rest.slice(0, index)].find(({ exception }) => isGroupType(exception.type)) ?? rest[index - 1] ?? top
    );
  });
  const flatten = (node: Node): Exception[] => {
    const isGroup = node.isGroup ?? isGroupType(node.exception.type);
    const isMember = ({ source = "" }: Node) => MEMBER_SOURCE.test(source) || (isGroup && !CAUSE_SOURCE.test(source));
    const all = (childrenOf.get(node) ?? []).toSorted((a, b) => Number(a.id ?? 0) - Number(b.id ?? 0));
    const {
      suppressed = [],
      members = [],
      causes = [],
    } = Object.groupBy(all, (child) => (child.isSuppressed ? "suppressed" : isMember(child) ? "members" : "causes"));
    const exception = {
      ...node.exception,
      ...(members.length > 0 && { isGroup: true }),
      ...(suppressed.length > 0 && { suppressed: suppressed.flatMap(flatten) }),
    };
    return [exception, ...causes.flatMap(flatten), ...members.map(flatten).flatMap(asMember)];
  };
  return flatten(top);
}
