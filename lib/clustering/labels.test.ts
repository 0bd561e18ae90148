import { expect, test } from "vitest";
import { markOf, rarityAmong, sharedTitle } from "./describe";
import { namesWithinCluster } from "./labels";

const member = (title, places = [], service = null, count = 1) => ({ title, places, service, count });

test.each([
  [["Declined: card was refused: expired", "Declined: card was refused: no funds"], "Declined: card was refused…"],
  [["GET <path> 2xx", "POST <path> 2xx"], "GET|POST <path> 2xx"],
  [["E: table a1 is not yet open", "E: table b2 is not yet open"], "E: table … is not yet open"],
  [["E: gone", "F: lost"], "E: gone"],
])("%j share %j", (titles, shared) => {
  expect(
    sharedTitle(
      titles[0],
      titles.map((title) => member(title)),
    ),
  ).toBe(shared);
});

test("a rare issue does not cut the title short", () => {
  const members = [member("E: card refused: expired", [], null, 5), member("E: card refused: no funds")];
  expect(sharedTitle(members[0].title, members)).toBe(members[0].title);
});

const markAmong = (members, namesakes, others = []) =>
  markOf(members[0].title, members[0], members, { namesakes, rarity: rarityAmong([...namesakes, ...others]) });

test("clusters of one title are told apart by the service or frame that most of their own events have", () => {
  const other = member("A", ["get", "retry"], "mail");
  expect(markAmong([member("A", ["get"], "cart")], [other])).toBe("of cart");
  const members = ["x", "y", "z"].map((caller) => member("A", ["get", caller, "send"], "mail"));
  expect(markAmong(members, [other])).toBe("via send");
  expect(markAmong(members, [])).toBe("");
});

test("where titles differ, the label says so, with a shared frame that is rare in the project", () => {
  const members = ["A", "B", "C"].map((title) => member(title, [title, "dispatch", "exportLedger"]));
  expect(markAmong(members, [], [member("D", ["dispatch"]), member("E", ["dispatch"])])).toBe(
    "and others via exportLedger",
  );
});

test("within a cluster, an issue's name begins with what sets it apart", () => {
  const issue = (title, ...places) => ({ title, service: null, places });
  expect(namesWithinCluster([issue("E: no answer to charge"), issue("E: no answer to refund")])).toEqual([
    "…charge",
    "…refund",
  ]);
  expect(namesWithinCluster([issue("E: gone", "get", "a"), issue("E: gone", "get", "b")])).toEqual([
    "via a · E: gone",
    "via b · E: gone",
  ]);
});
