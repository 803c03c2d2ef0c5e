// A program written against the second release of 1.0.0. Never edit it to make it pass.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import * as precis from "precis-rs";

const { Nickname, OpaqueString, Policy, PrecisError, UsernameCasePreserved } = precis;

test("stored keys", () => {
  for (const line of readFileSync(new URL("keys.jsonl", import.meta.url), "utf8").trim().split("\n")) {
    const [file, typed, key] = JSON.parse(line);
    assert.equal(Policy.parse(file).key(typed), key);
  }
});

test("policies", () => {
  const policy = Policy.username();
  const { text, key, lookAlikeKeys, address } = JSON.parse(JSON.stringify(policy.check(" Zoë")));
  assert.deepEqual([text, key, address], ["Zoë", "zoë", null]);
  assert.ok(lookAlikeKeys.includes("zoe\u0308"));
  assert.deepEqual(policy.identify("Zoë"), policy.check("Zoë"));
  assert.deepEqual([policy.suggest("a b"), policy.suggest("a"), typeof policy.lookAlikeVersion()], ["a_b", null, "string"]);
  assert.equal(Policy.email().check("Ana@Faß.de").address, "Ana@xn--fa-hia.de");
  assert.equal(Policy.displayName().key("Ana  ❤\uFE0F"), "ana ❤");
});

test("errors", () => {
  const details = { name: "PrecisError", kind: "disallowed", character: " ", offset: 2, suggestion: "𠮷_b" };
  assert.throws(() => Policy.username().check("𠮷 b"), details);
  assert.throws(() => Nickname.enforce(""), (error) => error instanceof PrecisError && error instanceof Error);
  assert.throws(() => Policy.parse("base = 1"), { kind: "policy", character: null, offset: null, suggestion: null });
  assert.throws(() => Nickname.enforce("\uD800"), { kind: "malformed" });
  assert.throws(() => Nickname.enforce(7), TypeError);
});

test("profiles and domains", () => {
  assert.deepEqual(
    [Nickname.name, UsernameCasePreserved.prepare("Ｋim"), OpaqueString.enforce("a\xA0b"), Nickname.comparisonKey("St  Peter")],
    ["Nickname", "Kim", "a b", "st peter"],
  );
  assert.equal(precis.UsernameCaseMapped.compare("A", "a"), true);
  assert.deepEqual([precis.toAscii("Ü", { map: true, lookup: true }), precis.toUnicode("xn--tda")], ["xn--tda", "ü"]);
  assert.equal(precis.derivedProperty("é"), "PVALID");
  assert.ok(parseInt(precis.UNICODE_VERSION) >= 18);
});

test("explanations", () => {
  const { steps, characters, output, error } = precis.explain("Ｋ♚");
  assert.deepEqual(steps.map(({ step, text }) => [step, text]), [["width", "K♚"], ["case", "k♚"]]);
  const { offset, character, property, category } = characters[1];
  assert.deepEqual([offset, character, property, category], [1, "♚", "ID_DIS or FREE_PVAL", "Symbols"]);
  assert.deepEqual([output, error.offset, precis.explain("Ana", Policy.username()).output], [null, 1, "Ana"]);
});
