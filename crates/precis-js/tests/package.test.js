// The installed package, in Node. CHECKOUT is the top of the repository.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import * as precis from "precis-rs";

const { Nickname, OpaqueString, Policy, PrecisError, UsernameCaseMapped } = precis;
const installed = (file) => new URL(`../node_modules/precis-rs/${file}`, import.meta.url);
// Loading it again gives the instance that the package has made.
const { memory } = await (await import(installed("native.js"))).default();

const rows = (path) => readFileSync(`${process.env.CHECKOUT}/${path}`, "utf8").trim().split("\n").map((line) => JSON.parse(line));

function attempt(operation) {
  try {
    return operation();
  } catch (error) {
    assert.ok(error instanceof PrecisError && error instanceof Error, error);
    return error;
  }
}

function orNull(operation) {
  const result = attempt(operation);
  return result instanceof Error ? null : result;
}

test("the vectors of the profiles", () => {
  for (const row of rows("crates/precis-profiles/tests/data/pitfalls.jsonl")) {
    for (const name of ["UsernameCaseMapped", "UsernameCasePreserved", "OpaqueString", "Nickname"]) {
      assert.equal(orNull(() => precis[name].enforce(row.input)), row[name], row.why);
    }
    assert.equal(orNull(() => Nickname.comparisonKey(row.input)), row["Nickname/key"], row.why);
  }
});

test("the vectors of the policies", () => {
  for (const row of rows("crates/precis-policy/tests/data/policies.jsonl")) {
    const policy = Policy.parse(row.policy);
    const verdict = attempt(() => policy.check(row.input));
    assert.deepEqual([orNull(() => policy.key(row.input)), verdict.text ?? null, verdict.kind ?? null], [row.key, row.text, row.refused], row.why);
    if (row.refused) {
      const { code, character, limit, allowed, script, mainScript, message } = verdict;
      const details = Object.entries({ code, character, limit, allowed, script, main_script: mainScript, message });
      assert.deepEqual(Object.fromEntries(details.filter(([, value]) => value !== null)), row.error, row.why);
    }
    if ("suggestion" in row) {
      assert.deepEqual([verdict.suggestion, policy.suggest(row.input)], [row.suggestion, row.suggestion]);
    }
  }
});

test("a checked name is a plain object", () => {
  assert.deepEqual(Policy.username().check("Ana"), { text: "Ana", key: "ana", lookAlikeKeys: ["ana"], address: null, spellingKey: "ana" });
  assert.equal(Policy.email().check("A@Faß.de").address, "A@xn--fa-hia.de");
  assert.equal(Policy.username().identify("<A>").key, "<a>");
});

test("existing names", () => {
  const policy = Policy.username();
  const { name, objections } = policy.review("<𐐀\u0430>");
  assert.deepEqual(name, policy.identify("<𐐀\u0430>"));
  assert.deepEqual(objections.map(({ code, offset }) => [code, offset]), [["punctuation_not_allowed", 0], ["mixed_script", 3]]);
  assert.equal(attempt(() => policy.review("a b")).code, "disallowed_space");
  assert.deepEqual(policy.lookAlikeKeysOf("𝐚na"), policy.check("ana").lookAlikeKeys);
  assert.ok(policy.protectingKeys("ma×").includes(policy.check("max").lookAlikeKeys[0]));
});

test("the other operations", () => {
  assert.equal(UsernameCaseMapped.prepare("Ｊo"), "Jo");
  assert.deepEqual([Nickname.compare("Foo  Bar", "foo bar"), Nickname.compare("a", "b")], [true, false]);
  assert.equal(precis.toAscii("Bücher.example", { map: true }), "xn--bcher-kva.example");
  assert.equal(precis.toUnicode("xn--ab-0ea", { lookup: true }), "a·b");
  assert.deepEqual(["é", "🦄", "\uD800"].map(precis.derivedProperty), ["PVALID", "ID_DIS or FREE_PVAL", "DISALLOWED"]);
  assert.match(Policy.displayName().lookAlikeVersion(), /^display-name/);
  assert.match(precis.UNICODE_VERSION, /^\d+\.\d+\.\d+$/);
  assert.match(attempt(() => Policy.parse("base = 'email'\nspaces = true")).message, /^line 2: /);
  assert.equal(attempt(() => Policy.parse(`a = ${"[".repeat(100_000)}`)).kind, "policy");
});

test("an offset counts UTF-16 units", () => {
  const { error, steps, characters } = precis.explain("𐐀Ｋ♚");
  assert.deepEqual([error.kind, error.character, error.offset], ["disallowed", "♚", 3]);
  assert.match(error.message, /at index 3/);
  assert.deepEqual(steps, [{ step: "width", text: "𐐀K♚" }, { step: "case", text: "𐐨k♚" }]);
  assert.equal(characters.find(({ offset }) => offset === 3).category, "Symbols");
  assert.equal(precis.explain("Ana ", Policy.username()).output, "Ana");
});

test("bad input gets PrecisError or TypeError, and holds no password", () => {
  const policy = Policy.username();
  const methods = ["check", "identify", "key", "suggest", "review", "lookAlikeKeysOf", "protectingKeys"].map((name) => policy[name].bind(policy));
  const { enforce, prepare, comparisonKey, compare } = OpaqueString;
  for (const operation of [...methods, enforce, prepare, comparisonKey, (b) => compare("a", b), Policy.parse, precis.toAscii, precis.explain]) {
    const error = attempt(() => operation("hunter2\uDC80"));
    assert.deepEqual([error.kind, error.code, error.character, error.offset], ["malformed", "malformed", "\uDC80", 7]);
    assert.doesNotMatch(error.stack + JSON.stringify(error), /hunter/);
    for (const wrong of [undefined, null, 7, ["a"], new Uint8Array(1)]) {
      assert.throws(() => operation(wrong), TypeError);
    }
  }
  assert.throws(() => precis.explain("a", {}), TypeError);
  assert.throws(() => precis.derivedProperty("ab"), TypeError);
});

test("a string past the limit is not copied in", () => {
  const before = memory.buffer.byteLength;
  for (const text of ["a".repeat(50_000_000), "山".repeat(1_000_000)]) {
    assert.equal(attempt(() => OpaqueString.enforce(text)).kind, "too_long");
    const { kind, code, message } = attempt(() => Policy.username().check(text));
    assert.deepEqual([kind, code, message], ["too_long", "input_too_long", "Use a much shorter name."]);
    assert.equal(Policy.username().suggest(text), null);
  }
  assert.equal(memory.buffer.byteLength, before);
});

test("a million calls do not grow the memory", () => {
  const first = Policy.parse("base = 'username'\nmin_length = 5");
  const round = (count) => {
    for (let number = 0; number < count; number++) {
      attempt(() => Policy.username().check(number % 10 ? `Zoë${number}` : `a b${number}`));
      attempt(() => Nickname.enforce(number % 10 ? ` Ⅳ${number}` : "\t"));
      if (number % 50 === 0) Policy.parse(`base = 'username'\nreserved = ['a'] # ${count + number}`);
    }
  };
  round(30_000);
  const before = memory.buffer.byteLength;
  round(500_000);
  assert.equal(memory.buffer.byteLength, before);
  assert.equal(attempt(() => first.check("abc")).kind, "too_short");
});

test("a string at the limit is taken", () => {
  assert.equal(OpaqueString.enforce("é".repeat(1 << 19)).length, 1 << 19);
});

test("the WebAssembly is at most 350 KiB gzipped", (context) => {
  const size = gzipSync(readFileSync(installed("native_bg.wasm")), { level: 9 }).length / 1024;
  context.diagnostic(`${size.toFixed(0)} KiB`);
  assert.ok(size <= 350);
});

test("spelling keys", () => {
  const policy = Policy.username();
  assert.deepEqual([policy.check("İlker").spellingKey, policy.spellingKey("\u200Filker ")], ["ilker", "ilker"]);
  assert.deepEqual([policy.spellingKey("a\0"), policy.spellingKey("a".repeat(2 << 20))], [null, null]);
});

test("a policy works through a proxy, and a lone surrogate has no spelling key", () => {
  const policy = new Proxy(precis.Policy.username(), {});
  assert.deepEqual([policy.check("Zoë").key, policy.key("ZOË"), policy.spellingKey("İlker")], ["zoë", "zoë", "ilker"]);
  assert.equal(precis.explain("Zoë", policy).output, "Zoë");
  assert.equal(policy.spellingKey("a\uD800"), null);
  assert.throws(() => policy.spellingKey(1), TypeError);
});
