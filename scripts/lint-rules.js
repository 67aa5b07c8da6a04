// The project's own ESLint rules. They keep each analysis and each physics inside its folders.
import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

/** Each analysis and each physics is a subfolder with an index.ts, so a new one is covered without a change here. */
const registeredIn = (folder) =>
  readdirSync(join(ROOT, folder)).filter((name) => existsSync(join(ROOT, folder, name, 'index.ts')));

/** The places where a string takes part in a decision. */
const TESTED_STRINGS = [
  // A transient's key `initial` can have the value "static", which is a state and not the analysis.
  'BinaryExpression[operator=/^([!=]==|in)$/]:not([left.name="initial"], [left.property.name="initial"]) > Literal',
  'SwitchCase > Literal.test',
  'CallExpression[callee.property.name=/^(includes|has|startsWith|endsWith|indexOf)$/] > Literal',
  'MemberExpression[property.name=/^(includes|some|indexOf)$/] > ArrayExpression > Literal',
  'NewExpression[callee.name="Set"] > ArrayExpression > Literal',
].join(', ');

/**
 * Refuses a test of a name outside the folders of that name and outside the registries.
 * @param parents The folders that have one subfolder for each name, and a registry as their index.ts.
 * @param table The registry's table. To read one entry of it by name is also such a test.
 */
function ownFoldersRule({ kind, parents, table, advice }) {
  const names = registeredIn(parents[0]);
  // A variant belongs to the folder that its name starts with: "plate-thin" belongs to plate/.
  const folderOf = (text) => names.find((name) => text === name || text.startsWith(`${name}-`));
  return {
    meta: {
      type: 'problem',
      messages: { tested: `Only its own folders may test for the ${kind} "{{name}}". ${advice}` },
    },
    create(context) {
      const path = relative(ROOT, context.filename).replaceAll('\\', '/');
      function check(node, name) {
        const folder = typeof name === 'string' && folderOf(name);
        if (!folder) return;
        if (parents.some((parent) => path === `${parent}/index.ts` || path.startsWith(`${parent}/${folder}/`))) return;
        context.report({ node, messageId: 'tested', data: { name } });
      }
      const visitor = {
        [TESTED_STRINGS]: (node) => check(node, node.value),
        [`MemberExpression[object.name="${table}"]`]: (node) =>
          check(node, node.computed ? node.property.value : node.property.name),
      };
      // In a Vue file, the expressions in the template are checked as well as the script.
      return context.sourceCode.parserServices?.defineTemplateBodyVisitor?.(visitor, visitor) ?? visitor;
    },
  };
}

export default {
  rules: {
    'no-analysis-test': ownFoldersRule({
      kind: 'analysis',
      parents: ['app/analyses', 'solver/analyses', 'renderer/analyses'],
      table: 'ANALYSES',
      advice: 'Add what you need to know to its description.',
    }),
    'no-physics-test': ownFoldersRule({
      kind: 'physics',
      parents: ['app/physics', 'solver/methods'],
      table: 'PHYSICS',
      advice: 'Add what you need to know to its description or to its method.',
    }),
  },
};
