// The loader for Node and for bundlers. The WebAssembly is embedded as base64, so there is no top-level await and no
// file to find at run time.

import { base64 } from "../base64.js";
import { initSync } from "../native.js";

const binary = atob(base64);
const bytes = new Uint8Array(binary.length);
for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
initSync({ module: bytes });
