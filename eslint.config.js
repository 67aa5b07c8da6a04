import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';
import bracket from './scripts/lint-rules.js';

const folder = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: `This layer may not import ${name}/.` });
const packages = (regex, what) => ({ regex, message: `This layer may not import ${what}.` });

const NODE = packages('^(node:|(fs|path|os|child_process|crypto|http|ws|which)$)', 'Node');
const ELECTRON = packages('^electron$', 'Electron');
const VUE = packages('^(vue|pinia|reka-ui)$', 'Vue');
const VTK = packages('^@kitware/', 'vtk.js outside renderer/viewport/');
const DOM_GLOBALS = ['window', 'document', 'navigator', 'localStorage'];
const NODE_GLOBALS = ['process', 'Buffer', 'require'];

const RESTRICTED_SYNTAX = [
  {
    selector: 'ImportSpecifier[imported.name=/^is(Static|Modal|Stepped)$/]',
    message: 'These tests are for users of the library. Ask the description of the analysis instead.',
  },
  {
    selector: 'BinaryExpression[operator="in"][right.name="summary"]',
    message: 'Do not tell summaries apart by their keys. Ask the description of the analysis instead.',
  },
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"] > ArrayExpression.init:not(:has(> SpreadElement))',
    message: 'Declare each variable on its own.',
  },
  {
    // To swap two values is allowed.
    selector:
      'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression.right:matches([elements.length>2], :has(> :not(Identifier, MemberExpression)))',
    message: 'Assign each value on its own.',
  },
  { selector: 'SpreadElement > ObjectExpression', message: 'Write these properties without the spread.' },
];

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
    plugins: { bracket },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'bracket/no-analysis-test': 'error',
      'bracket/no-physics-test': 'error',
      'no-restricted-syntax': ['error', ...RESTRICTED_SYNTAX],
    },
  },
  {
    // A plain import stays in the built program even if only its type is used, and can make code load too early.
    files: ['{app,main,renderer,solver}/**/*.ts'],
    rules: {
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { fixStyle: 'inline-type-imports', disallowTypeAnnotations: false },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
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
