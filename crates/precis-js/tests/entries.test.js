// The installed package, loaded in each way that the guide lists.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { runInNewContext } from "node:vm";

import { buildSync } from "esbuild";
import { Miniflare } from "miniflare";
import * as imported from "precis-rs";

const required = createRequire(import.meta.url)("precis-rs");

/** An expression that checks one good name and one bad one, and the value that it must have. */
const PROBE = `[Policy.username().check("Zoë").key, (() => {
  try { Policy.username().check("a b"); } catch (error) { return error instanceof PrecisError && error.code; }
})()].join()`;
const EXPECTED = "zoë,disallowed_space";
const importing = (entry) => `import { Policy, PrecisError } from "${entry}";\n`;
const requiring = (entry) => `const { Policy, PrecisError } = require("${entry}");\n`;

// Nothing can be found from this folder.
const elsewhere = mkdtempSync(join(tmpdir(), "precis-"));
after(() => rmSync(elsewhere, { recursive: true }));

const node = (words, cwd) => execFileSync(process.execPath, words, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

function bundle(contents, options) {
  const { outputFiles, warnings } = buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, write: false, ...options });
  assert.deepEqual(warnings, []);
  return outputFiles[0].text;
}

/** Makes a folder of the project, and gives its path. */
function folder(name, files) {
  mkdirSync(name, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(name, file), text);
  return resolve(name);
}

for (const entry of ["precis-rs", "precis-rs/inline"]) {
  test(`${entry} in Node`, () => {
    assert.equal(node(["--input-type=module", "--eval", `${importing(entry)}console.log(${PROBE})`]), EXPECTED);
    assert.equal(node(["--input-type=commonjs", "--eval", `${requiring(entry)}console.log(${PROBE})`]), EXPECTED);
  });

  test(`${entry} in a bundle for Node, run from another folder`, () => {
    for (const load of [importing, requiring]) {
      for (const [format, file] of [["cjs", "bundle.cjs"], ["esm", "bundle.mjs"]]) {
        writeFileSync(join(elsewhere, file), bundle(`${load(entry)}console.log(${PROBE})`, { platform: "node", format, minify: true }));
        assert.equal(node([file], elsewhere), EXPECTED);
      }
    }
  });
}

test("precis-rs/inline in a classic script, with nothing of Node's", () => {
  const script = bundle(`${importing("precis-rs/inline")}globalThis.result = ${PROBE}`, { format: "iife", target: "es2020" });
  const page = { atob, TextDecoder, TextEncoder };
  runInNewContext(script, page);
  assert.equal(page.result, EXPECTED);
});

test("a bundle for a page leaves the WebAssembly as a file", () => {
  const script = bundle(`${importing("precis-rs")}console.log(${PROBE})`, { format: "esm" });
  assert.ok(script.length < 50_000);
  assert.equal(script.match(/new URL\("[./]*native_bg\.wasm"/g).length, 1);
});

test("import and require give the same exports, which work together", () => {
  assert.deepEqual(Object.keys(required).sort(), Object.keys(imported));
  for (const [one, other] of [[imported, required], [required, imported]]) {
    assert.throws(() => one.Nickname.enforce(""), (error) => error instanceof other.PrecisError);
    assert.equal(one.explain("Ana ", other.Policy.username()).output, "Ana");
    assert.equal(one.explain("a  b", other.Nickname).output, "a b");
  }
  class Own extends imported.PrecisError {}
  assert.ok(new Own("", "") instanceof Own && new Own("", "") instanceof required.PrecisError);
  for (const value of [new imported.PrecisError("", ""), new Error(), null]) assert.ok(!(value instanceof Own));
  for (const value of [new Error(), null, "text"]) assert.ok(!(value instanceof imported.PrecisError));
});

test("Jest with no configuration, and with jsdom", () => {
  const body = `${requiring("precis-rs")}test("a name", () => expect(${PROBE}).toBe("${EXPECTED}"));`;
  const project = folder("in-jest", { "package.json": "{}", "name.test.js": body });
  for (const options of [[], ["--env=jsdom"]]) {
    const report = node([resolve("node_modules/jest/bin/jest.js"), "--json", ...options], project);
    assert.equal(JSON.parse(report).numPassedTests, 1);
  }
});

test("workerd", async (context) => {
  const source = `${importing("precis-rs")}export default { fetch: () => new Response(${PROBE}) };`;
  // As Wrangler bundles a worker.
  buildSync({
    stdin: { contents: source, resolveDir: "." },
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    loader: { ".wasm": "copy" },
    outfile: join(elsewhere, "worker.js"),
  });
  const worker = new Miniflare({
    scriptPath: join(elsewhere, "worker.js"),
    modulesRoot: elsewhere,
    modules: true,
    modulesRules: [{ type: "CompiledWasm", include: ["**/*.wasm"] }],
    cf: false, // Otherwise it downloads a sample request.
  });
  context.after(() => worker.dispose());
  assert.equal(await (await worker.dispatchFetch("http://localhost/")).text(), EXPECTED);
});

test("the types, under node16 and bundler resolution", () => {
  const user = readFileSync("tests/user.ts", "utf8");
  const inline = user.replace('"precis-rs"', '"precis-rs/inline"');
  const files = { "a.mts": user, "b.cts": user, "c.mts": inline, "d.cts": inline };
  for (const [module, moduleResolution] of [["node16", "node16"], ["preserve", "bundler"]]) {
    const compilerOptions = { module, moduleResolution, strict: true, noEmit: true, types: [] };
    const project = folder("typed", { ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
    assert.equal(execFileSync("npx", ["tsc", "--project", project], { encoding: "utf8" }), "");
  }
});

test("the guide's schema for Zod", () => {
  const guide = readFileSync(`${process.env.CHECKOUT}/docs/javascript.md`, "utf8");
  const block = (label) => guide.match(new RegExp(`\`\`\`js ${label}\\n(.*?)\`\`\``, "s"))[1];
  const accepted = 'console.log(SignUp.parse({ name: "Zoë" }).name.key);';
  assert.equal(node(["--input-type=module", "--eval", block("zod") + accepted]), "disallowed_space mona_dale\nzoë");
});
