// A program written against 1.1.0. Never edit it to make it pass.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

import { buildSync } from "esbuild";
import * as main from "precis-rs";
import * as inline from "precis-rs/inline";

const require = createRequire(import.meta.url);
const rows = (file) => readFileSync(new URL(file, import.meta.url), "utf8").trim().split("\n").map((line) => JSON.parse(line));
const entries = { main, inline, required: require("precis-rs"), requiredInline: require("precis-rs/inline") };

for (const [entry, { Policy, PrecisError }] of Object.entries(entries)) {
  test(`${entry}: stored keys`, () => {
    for (const [file, held, key, spellingKey, protectingKeys, version] of rows("keys.jsonl")) {
      const policy = Policy.parse(file);
      if (key !== null) assert.equal(policy.key(held), key);
      assert.ok(protectingKeys.every((stored) => policy.protectingKeys(held).includes(stored)));
      assert.ok(policy.spellingKey(held) === spellingKey || policy.lookAlikeVersion() !== version);
    }
  });

  test(`${entry}: codes and details`, () => {
    for (const [settings, typed, { kind, code, character, limit, allowed, script, main_script }] of rows("errors.jsonl")) {
      const policy = Policy.parse(Object.entries(settings).map(([key, value]) => `${key} = ${JSON.stringify(value)}`).join("\n"));
      assert.throws(() => policy.check(typed), { kind, code, character, limit, allowed, script, mainScript: main_script });
    }
  });

  test(`${entry}: the new methods`, () => {
    const policy = Policy.username();
    const { name, objections } = policy.review("<p\u0430ul>");
    assert.equal(name.text, "<p\u0430ul>");
    assert.deepEqual(objections.map((error) => error instanceof PrecisError && error.code), ["punctuation_not_allowed", "mixed_script"]);
    assert.ok(policy.lookAlikeKeysOf("m 1").includes("rn l"));
    assert.equal(policy.check("İlker").spellingKey, policy.spellingKey("ilker"));
    assert.equal(policy.spellingKey(""), null);
  });
}

test("workers get an entry that imports the WebAssembly", () => {
  assert.equal(require("precis-rs/package.json").name, "precis-rs");
  for (const condition of ["workerd", "edge-light"]) {
    for (const entry of ["precis-rs", "precis-rs/inline"]) {
      const stdin = { contents: `export { Policy } from "${entry}";`, resolveDir: "." };
      const options = { bundle: true, write: false, format: "esm", conditions: [condition], external: ["*.wasm", "*.wasm?module"] };
      assert.match(buildSync({ stdin, ...options }).outputFiles[0].text, /from "[^"]*\.wasm(\?module)?"/);
    }
  }
});
