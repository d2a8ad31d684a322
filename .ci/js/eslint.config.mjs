import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // A page joins its scripts into one scope, so only the type checker can tell which names are defined.
    rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" },
  },
  { files: ["**/*.js"], languageOptions: { sourceType: "script" } },
];
