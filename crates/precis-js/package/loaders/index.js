// The loader for a web page, which downloads the WebAssembly as a separate file.

import init from "../native.js";

const wasm = new URL("./native_bg.wasm", import.meta.url);
// Node cannot `fetch` a local file, so it reads it. The module's name is in a variable, so that bundlers do not try to
// resolve it.
const files = "node:fs/promises";
await init({
  module_or_path:
    wasm.protocol === "file:"
      ? (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(wasm)
      : wasm,
});
