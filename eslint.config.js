// ESLint 9 and later read only this file. The configuration itself is in .eslintrc.cjs.
import { FlatCompat } from '@eslint/eslintrc';
import js from '@eslint/js';
import eslintrc from './.eslintrc.cjs';

const compat = new FlatCompat({ baseDirectory: import.meta.dirname, recommendedConfig: js.configs.recommended });

export default [{ ignores: eslintrc.ignorePatterns }, ...compat.config(eslintrc)];
