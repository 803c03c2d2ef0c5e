// A program written against 1.2.0. Never edit it to make it pass.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Policy } from "precis-rs";

const lines = readFileSync(new URL("keys.jsonl", import.meta.url), "utf8").trim().split("\n");

test("the keys that 1.2.0 stored", () => {
  for (const [file, held, key, spellingKey, protectingKeys, version] of lines.map((line) => JSON.parse(line))) {
    const policy = Policy.parse(file);
    if (key !== null) assert.equal(policy.key(held), key);
    assert.ok(protectingKeys.every((stored) => policy.protectingKeys(held).includes(stored)));
    assert.ok(policy.spellingKey(held) === spellingKey || policy.lookAlikeVersion() !== version);
  }
});

test("the spellings and the texts of 1.2.0", () => {
  assert.equal(Policy.username().spellingKey("فاطمه"), Policy.username().check("فاطمة").spellingKey);
  assert.equal(Policy.displayName().check("ん゛ー").text, "ん゛ー");
});

test("a policy inside a Proxy", () => {
  assert.equal(new Proxy(Policy.username(), {}).key("Zoë"), "zoë");
});
