import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

const folder = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: `This layer may not import ${name}/.` });
const packages = (regex, what) => ({ regex, message: `This layer may not import ${what}.` });

const NODE = packages('^(node:|(fs|path|os|child_process|crypto|http|ws|which)$)', 'Node');
const ELECTRON = packages('^electron$', 'Electron');
const VUE = packages('^(vue|pinia|reka-ui)$', 'Vue');
const VTK = packages('^@kitware/', 'vtk.js outside renderer/viewport/');
const DOM_GLOBALS = ['window', 'document', 'navigator', 'localStorage'];
const NODE_GLOBALS = ['process', 'Buffer', 'require'];

function layer(files, patterns, forbiddenGlobals) {
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...forbiddenGlobals],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser }, parserOptions: { parser: typescript.parser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
    },
  },
  {
    files: ['{app,main,renderer,solver,scripts}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer(
    ['app/**'],
    [...['main', 'renderer', 'solver'].map(folder), NODE, ELECTRON, VUE, VTK],
    [...DOM_GLOBALS, ...NODE_GLOBALS],
  ),
  layer(['solver/**'], [...['main', 'renderer'].map(folder), ELECTRON, VUE, VTK], DOM_GLOBALS),
  layer(['main/**'], [...['renderer', 'solver'].map(folder), ELECTRON, VUE, VTK], DOM_GLOBALS),
  layer(['main/electron/**'], [...['renderer', 'solver'].map(folder), VUE, VTK], DOM_GLOBALS),
  layer(['renderer/**'], [...['main', 'solver'].map(folder), NODE, ELECTRON, VTK], NODE_GLOBALS),
  layer(['renderer/viewport/**'], [...['main', 'solver'].map(folder), NODE, ELECTRON], NODE_GLOBALS),
);
