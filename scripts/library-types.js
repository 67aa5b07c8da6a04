// Writes the library's declarations as one file, by default dist/library.d.ts. The functions come first, then the
// exported types, and last the types that those refer to.
import { generateDtsBundle } from 'dts-bundle-generator';
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';

const ENTRY = 'main/library/index.ts';

const statementsOf = (text) => ts.createSourceFile('library.ts', text, ts.ScriptTarget.Latest, true).statements;
const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name?.text;
const isType = (statement) => ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);

const reexported = new Set(
  statementsOf(readFileSync(ENTRY, 'utf8'))
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(nameOf)),
);

// The bundler drops the comment of each type that it does not export. So it exports them all, and the keyword is taken
// off again below: a name that is exported must be kept in later releases.
const [bundle] = generateDtsBundle([{ filePath: ENTRY, output: { noBanner: true, exportReferencedTypes: true } }]);

const functions = [];
const exportedTypes = [];
const otherTypes = [];
// The bundler renames `History` because the DOM has a global of that name. A module may shadow a global.
for (const statement of statementsOf(bundle.replaceAll('History$1', 'History')).filter(nameOf)) {
  const text = statement.getFullText().trim();
  if (!isType(statement)) functions.push(text);
  else if (reexported.has(nameOf(statement))) exportedTypes.push(text);
  else otherTypes.push(text.replace(/^export /m, ''));
}

// Without `export {}`, a declaration file exports everything in it.
const declarations = [...functions, ...exportedTypes, ...otherTypes, 'export {};'].join('\n\n');
writeFileSync(
  process.argv[2] ?? 'dist/library.d.ts',
  await format(declarations, { ...(await resolveConfig(ENTRY)), parser: 'typescript' }),
);
