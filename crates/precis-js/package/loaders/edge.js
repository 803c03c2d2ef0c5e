// The loader for the edge runtime of Next.js. That runtime compiles the WebAssembly in another JavaScript realm, and
// `initSync` does not accept such a module.

import init from "../native.js";
// @ts-expect-error: the runtime gives a WebAssembly.Module.
import compiledModule from "../native_bg.wasm?module";

await init({ module_or_path: compiledModule });
