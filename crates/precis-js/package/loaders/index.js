// For a page, which downloads the WebAssembly as a file.

import init from "../native.js";

const wasm = new URL("./native_bg.wasm", import.meta.url);
// Node cannot fetch a file. The name is in a variable so that bundlers leave it alone.
const files = "node:fs/promises";
await init({
  module_or_path:
    wasm.protocol === "file:"
      ? (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(wasm)
      : wasm,
});
