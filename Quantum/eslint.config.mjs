import js from "@eslint/js";

export default [
  { ignores: ["bin/", "obj/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { URL: "readonly" } },
    rules: { curly: "error", eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" },
  },
];
