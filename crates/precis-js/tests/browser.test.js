// The page, and the guide with and without Vite, in headless Chromium.
// SCREENSHOTS names a folder for pictures of the page.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { after, test } from "node:test";

import { chromium } from "playwright-core";
import { build, createServer, preview } from "vite";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
after(() => browser.close());

/** Starts a server, and gives the address that it prints. */
async function start(context, command, words, options) {
  const server = spawn(command, words, { ...options, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  context.after(() => process.kill(-server.pid));
  const [line] = await once(createInterface(server.stdout), "line");
  return line.match(/http:\S+/)[0];
}

async function open(url, viewport) {
  const page = await browser.newPage({ viewport });
  const [troubles, requests] = [[], []];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(url, { waitUntil: "networkidle" });
  return { page, troubles, requests };
}

test("the page", async (context) => {
  const url = await start(context, "cargo", ["xtask", "page", "--port", "0"], { cwd: process.env.CHECKOUT });
  const { page, troubles, requests } = await open(url, { width: 1040, height: 640 });
  const text = (selector) => page.locator(selector).innerText();
  const picture = (name) => process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true });
  assert.match(await text("#comparison"), /look alike/);
  await picture("wide");
  await page.getByRole("button", { name: "A Cyrillic letter" }).click();
  assert.match(await text("#verdict"), /Refused.*Cyrillic/);
  await page.fill("#other", "paula");
  assert.ok(requests.every((request) => request.startsWith(url)));
  const loaded = requests.length;

  await page.fill("#name", "<img/src=x/onerror=alert(1)>");
  assert.match(await text("#stored"), /<img\/src=x\/onerror=alert\(1\)>/);
  await page.fill("#name", "<img onerror>");
  assert.match(await text(".blamed"), /U\+0020/);
  assert.equal(await page.locator("img").count(), 0);

  await page.fill("#name", "ليلى!");
  assert.match(await text(".blamed"), /U\+0021/);
  assert.equal(await text("#verdict button bdi"), "ليلى");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.match(await text("#verdict"), /Accepted/);
  assert.match(await text("#comparison"), /Two accounts/);

  await page.getByRole("button", { name: "Another keyboard" }).click();
  assert.match(await text("#stored"), /Spelling key\nilker\n/);
  assert.match(await text("#comparison"), /Two spellings of one name/);

  await page.getByRole("button", { name: "Emoji" }).click();
  assert.match(await text("#verdict"), /Accepted/);
  assert.match(await text("#comparison"), /same name/);
  await page.selectOption("#base", "username");
  assert.match(await text("#verdict"), /Refused/);

  await page.fill("#policy", "base = 'display-name'\nmax_length = 3");
  assert.match(await text("#verdict"), /at most 3/);
  await page.fill("#policy", "base = 'display-name'\nmax = 3");
  assert.match(await text("#mistake"), /line 2/);

  await page.setViewportSize({ width: 360, height: 740 });
  await page.getByRole("button", { name: "Arabic" }).click();
  await picture("narrow");
  await page.fill("#name", "w".repeat(300));
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.deepEqual([troubles, requests.length], [[], loaded]);
});

const [USERNAME, OFF, EMAIL] = ["base = 'username'", "base = 'username'\nlook_alikes = 'off'", "base = 'email'"];
/** A policy, two names, and the comparison's tone and words. */
const COMPARISONS = [
  [USERNAME, "Zoë", "ZOË", "wary", /^The same name.*reaches the first.*is taken/s],
  [USERNAME, "İlker", "ilker", "wary", /^Two spellings of one name.*reaches the first.*is refused/s],
  [USERNAME, "martin", "rnartin", "wary", /^They look alike.*reaches no account.*is refused/s],
  [USERNAME, "mona", "mona dale", "bad", /^This name is refused.*reaches no account.*space/s],
  [USERNAME, "mona", "mo\u200Bna", "bad", /^This name is refused.*reaches the first.*invisible/s],
  [USERNAME, "mona dale", "Mona Dale", "bad", /^The first name is refused.*reaches no account.*is refused.*space/s],
  [USERNAME, "p\u0430ula", "paula", "wary", /^The first name is refused.*reaches no account.*succeeds/s],
  [USERNAME, "bob", "mona", "good", /^Two accounts.*reaches no account.*makes a second account.$/s],
  [OFF, "weiß", "weiss", "wary", /^Two accounts.*reaches the first.*second account, which it reaches from then on.*off/s],
  [EMAIL, "martin@x.com", "rnartin@x.com", "wary", /^Two accounts.*reaches no account.*off.*email/s],
];

test("each answer of the page's comparison, on a desk and on a phone", async (context) => {
  const url = await start(context, "cargo", ["xtask", "page", "--port", "0"], { cwd: process.env.CHECKOUT });
  for (const viewport of [{ width: 1040, height: 640 }, { width: 360, height: 640 }]) {
    const { page, troubles } = await open(url, viewport);
    for (const [file, first, second, tone, words] of COMPARISONS) {
      await page.fill("#policy", file);
      await page.fill("#name", first);
      await page.fill("#other", second);
      assert.match(await page.locator("#comparison").innerText(), words);
      assert.equal(await page.locator("#comparison").getAttribute("class"), tone);
    }
    for (const example of await page.locator("#examples button").all()) {
      await example.click();
      for (const answer of ["#verdict", "#comparison"]) {
        const { y, height } = await page.locator(answer).boundingBox();
        assert.ok(y >= 0 && y + height <= viewport.height, `${answer} of ${await example.innerText()}`);
      }
    }
    assert.match(await page.locator("#stored").innerText(), /Login key.*one account.*Look-alikes are off/s);
    assert.deepEqual(troubles, []);
  }
});

/** Opens `url`, and types into `field` while the WebAssembly is held back. `finish` then ends that request. */
async function typeWhileLoading(url, field, finish) {
  const page = await browser.newPage();
  const request = new Promise((resolve) => page.route("**/*.wasm", resolve));
  await page.goto(url, { waitUntil: "commit" });
  await page.fill(field, "mona dale");
  await finish(await request);
  return page;
}

test("the page checks a name that was typed while it loaded, and says so if loading fails", async (context) => {
  const url = await start(context, "cargo", ["xtask", "page", "--port", "0"], { cwd: process.env.CHECKOUT });
  const loaded = await typeWhileLoading(url, "#name", (route) => route.continue());
  await loaded.getByRole("button", { name: "Use mona_dale" }).waitFor();
  const failed = await typeWhileLoading(url, "#name", (route) => route.abort());
  await failed.getByText("failed to load").waitFor();
});

const guide = readFileSync(`${process.env.CHECKOUT}/docs/javascript.md`, "utf8");
const block = (language) => guide.match(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s"))[1];

/** Writes the guide's files, starts its server, and gives the address. */
function followTheGuide(context) {
  writeFileSync("policy.toml", block("toml"));
  writeFileSync("index.html", block("html"));
  writeFileSync("server.mjs", block("js server"));
  return start(context, process.execPath, ["server.mjs"], { env: { PORT: "0" } });
}

async function signUp(url, name = "Zoë") {
  const { page } = await open(url);
  await page.fill("input", "mona dale");
  assert.match(await page.locator("output").innerText(), /mona_dale/);
  await page.fill("input", "adm1n");
  assert.match(await page.locator("output").innerText(), /reserved/);
  await page.fill("input", name);
  assert.equal(await page.locator("output").innerText(), "");
  await page.click("button");
  await page.getByText(`Welcome, ${name}`).waitFor();
  await page.close();
}

test("the guide's field and server, with no bundler", async (context) => {
  const url = await followTheGuide(context);
  await signUp(url);
  const post = (path, name) => fetch(url + path, { method: "POST", body: new URLSearchParams({ name }) });
  assert.equal((await post("sign-up", "adm1n")).status, 400);
  assert.match(await (await post("sign-up", "Z0ë")).text(), /looks too much like/);
  assert.match(await (await post("log-in", "ZOË ")).text(), /account 1/);
  const early = await typeWhileLoading(url, "input", (route) => route.continue());
  await early.getByText("mona_dale").waitFor();
  const long = await fetch(`${url}sign-up`, { method: "POST", body: `name=mona&more=${"x".repeat(20_000)}` });
  assert.equal(long.status, 413);
});

test("the guide's field, served and built by Vite", async (context) => {
  const { port } = new URL(await followTheGuide(context));
  writeFileSync("vite.config.mjs", block("js vite").replace("8000", port));
  const [logLevel, anyPort] = ["warn", { host: "127.0.0.1", port: 0 }];

  const development = await (await createServer({ logLevel, server: anyPort })).listen();
  context.after(() => development.close());
  await signUp(development.resolvedUrls.local[0]);

  await build({ logLevel });
  const built = await preview({ logLevel, preview: anyPort });
  context.after(() => built.close());
  await signUp(built.resolvedUrls.local[0], "İlker");
});
