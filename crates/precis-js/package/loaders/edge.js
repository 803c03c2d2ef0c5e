// For the edge runtime of Next.js. Its module comes from another realm, which `initSync` does not take.

import init from "../native.js";
// @ts-expect-error: the runtime gives a WebAssembly.Module.
import compiledModule from "../native_bg.wasm?module";

await init({ module_or_path: compiledModule });
