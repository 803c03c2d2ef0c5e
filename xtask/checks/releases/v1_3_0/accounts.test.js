// A program written against 1.3.0. Never edit it to make it pass.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Conflict, Policy } from "precis-rs";

const lines = readFileSync(new URL("keys.jsonl", import.meta.url), "utf8").trim().split("\n");

test("the keys that 1.3.0 stored", () => {
  for (const [file, held, key, spellingKey, protectingKeys, version] of lines.map((line) => JSON.parse(line))) {
    const policy = Policy.parse(file);
    if (key !== null) assert.equal(policy.key(held), key);
    if (policy.lookAlikeVersion() !== version) continue;
    assert.ok(protectingKeys.every((stored) => policy.protectingKeys(held).includes(stored)));
    assert.equal(policy.spellingKey(held), spellingKey);
  }
});

test("sign-up and login", () => {
  const policy = Policy.username();
  const owner = policy.check("Straße.Mona");
  assert.deepEqual(policy.claim(owner, []), owner.lookAlikeKeys);
  const held = policy.allKeys(owner).map(([kind, key]) => [kind, key, "u7"]);

  for (const [typed, kind] of [
    ["STRAẞE.MONA", "login"],
    ["strasse.mona", "spelling"],
    ["straße.rnona", "look_alike"],
  ]) {
    const name = policy.check(typed);
    assert.throws(() => policy.claim(name, held), Conflict);
    assert.throws(() => policy.claim(name, held, "u8"), { kind, accounts: ["u7"] });
    assert.ok(Array.isArray(policy.claim(name, held, "u7")));
  }

  const login = policy.login("STRASSE.MONA");
  assert.deepEqual([login.allKeys().length, login.account(held)], [2, "u7"]);
  assert.equal(login.attemptKey, policy.login("straße.mona").attemptKey);
  assert.equal(policy.login("straße.rnona").account(held), null);
});
