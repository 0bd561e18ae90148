import type { Exception } from "./event";

const GROUP_TYPE = /(?:AggregateError|AggregateException|ExceptionGroup)$/;
/** "errors[1]", "exceptions[0]", "InnerExceptions[2]" */
const MEMBER_SOURCE = /\[\d+\]$/;
const CAUSE_SOURCE = /cause|context/;

export const isGroupType = (type: string) => GROUP_TYPE.test(type);

/** A chain of causes followed by the members of one of its exceptions, each a chain itself, in the normal form's order. */
export function withMembers(chain: Exception[], group: Exception, members: Exception[][]): Exception[] {
  const flagged = members.flatMap(([member, ...causes]) => (member ? [{ ...member, isMember: true }, ...causes] : []));
  if (flagged.length === 0) return chain;
  return [...chain.map((exception) => (exception === group ? { ...group, isGroup: true } : exception)), ...flagged];
}

interface Node {
  exception: Exception;
  id?: string;
  parentId?: string;
  /** The property of its parent that holds it. */
  source?: string;
  isGroup?: boolean;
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
    const children = (childrenOf.get(node) ?? []).toSorted((a, b) => Number(a.id ?? 0) - Number(b.id ?? 0));
    const causes = children.filter((child) => !isMember(child)).flatMap(flatten);
    return withMembers([node.exception, ...causes], node.exception, children.filter(isMember).map(flatten));
  };
  return flatten(top);
}
