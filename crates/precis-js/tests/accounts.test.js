// The file of cases, and what `claim` and `login` accept.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

import { Conflict, Policy, PrecisError } from "precis-rs";

const { cases } = JSON.parse(readFileSync(`${process.env.CHECKOUT}/crates/precis-policy/tests/data/accounts.json`, "utf8"));

/** Gives the function that plays a step. An account's id is its first name. */
function service(old) {
  const names = new Map(old.map((name) => [name, name]));
  let [policy, rows] = [null, []];
  const write = (account, text, lookAlikeKeys) => {
    names.set(account, text);
    rows = rows.filter(([kind, , id]) => kind === "look_alike" || id !== account);
    rows.push(...policy.login(text).allKeys().map((key) => [...key, account]));
    rows.push(...lookAlikeKeys.map((key) => ["look_alike", key, account]));
  };
  const renew = (kind) => {
    policy = Policy.parse(`base = 'username'\nlook_alikes = '${kind}'`);
    names.forEach((text, account) => write(account, text, policy.protectingKeys(text)));
  };
  renew("strict");
  return (step) => {
    if ("log_in" in step) return policy.login(step.log_in).account(rows);
    if ("renew" in step) return renew(step.renew);
    if ("delete" in step) {
      names.delete(step.delete);
      rows = rows.filter((row) => row[2] !== step.delete);
      return undefined;
    }
    try {
      const name = policy.check(step.to ?? step.sign_up);
      const held = policy.allKeys(name).flatMap(([kind, key]) => rows.filter((row) => row[0] === kind && row[1] === key));
      write(step.rename ?? step.sign_up, name.text, policy.claim(name, held, step.rename));
      return "ok";
    } catch (error) {
      if (error instanceof Conflict) return error.kind;
      if (error instanceof PrecisError) return "refused";
      throw error;
    }
  };
}

for (const { case: title, old, steps } of cases) {
  test(title, () => {
    const play = service(old);
    for (const step of steps) assert.equal(play(step), step.gives, JSON.stringify(step));
  });
}

const policy = Policy.username();

test("a conflict has the caller's own ids, in either copy of the package", () => {
  const held = new Set([0, 7n, "7", 0].map((id) => ["login", "bob", id]));
  const claim = (policy) => () => policy.claim(policy.check("Bob"), held, "7");
  assert.throws(claim(policy), { name: "Conflict", message: "That name is taken.", kind: "login", accounts: [0, 7n] });
  assert.throws(claim(createRequire(import.meta.url)("precis-rs").Policy.username()), (error) => error instanceof Conflict);
  assert.equal(policy.login("BOB").account([["login", "bob", 0]]), 0);
  assert.deepEqual(policy.claim(policy.check("Bob"), [["login", "bob", 0]], 0), ["bob"]);
});

test("a row or a name that cannot be judged is an error", () => {
  const rows = [["lookalike", "bob", 1], ["login", Buffer.from("bob"), 1], ["login", "bob"], ["login", "bob", {}], { kind: "login" }];
  for (const row of rows) {
    assert.throws(() => policy.claim(policy.check("bob"), [row]), TypeError);
    assert.throws(() => policy.login("bob").account([row]), TypeError);
  }
  for (const name of ["bob", { key: "bob", lookAlikeKeys: [] }]) assert.throws(() => policy.claim(name, []), TypeError);
  assert.throws(() => policy.claim(policy.check("bob"), Promise.resolve([])), TypeError);
});

test("a login takes any text", () => {
  for (const typed of ["", "a\0", "a\uD800", "\uFDFA".repeat(2 ** 20)]) {
    const login = policy.login(typed);
    assert.deepEqual([login.allKeys(), login.account([]), login.attemptKey], [[], null, "name:"]);
  }
});
