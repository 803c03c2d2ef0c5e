import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "package/native*", "package/base64.js", "page/precis-rs/"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
];
