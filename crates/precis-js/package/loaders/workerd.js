// The loader for workerd, which compiles WebAssembly only if it is imported as a module.

import { initSync } from "../native.js";
// @ts-expect-error: the runtime gives a WebAssembly.Module.
import compiledModule from "../native_bg.wasm";

initSync({ module: compiledModule });
