import { expect, test } from "vitest";
import { patternOf } from "./names";

const UUID = "3f2b8c1e-9a4d-4e7b-8c21-5d6f7a8b9c0d";

test.each([
  [
    "neil@b.com",
    [
      "to Neil@b.com.",
      "?to=neil%40b.com",
      String.raw`x\nneil@b.com`,
      String.raw`\u003cneil@b.com\u003e`,
      "'neil@b.com'",
    ],
    ["o'neil@b.com", "a.neil@b.com", "neil@b.com.au", "neil@bxcom"],
  ],
  [UUID, [`user_${UUID}`, `/u/${UUID}.png`], [`${UUID}0`]],
  ["192.0.2.7", ["from 192.0.2.7:80", "192.0.2.7."], ["192.0.2.77", "1.192.0.2.7"]],
  ["2001:db8::1", ["[2001:db8::1]:80"], ["2001:db8::1:5", "2001:db8::10"]],
])("%s is found however it is embedded, and no other name is", (name, own, others) => {
  expect([...own, ...others].filter((text) => new RegExp(patternOf([name]), "i").test(text))).toEqual(own);
});
