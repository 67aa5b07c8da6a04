// Writes the library's declarations as one file. The model's type is spelt out, so that users need no zod for it.
import { generateDtsBundle } from 'dts-bundle-generator';
import { writeFileSync } from 'node:fs';
import ts from 'typescript';

const SCHEMA = 'app/problem/schema.ts';
const program = ts.createProgram([SCHEMA], { strict: true, skipLibCheck: true, types: [] });
const checker = program.getTypeChecker();
const alias = program.getSourceFile(SCHEMA).statements.find(({ name }) => name?.text === 'Model');
const model = checker.typeToString(
  checker.getTypeAtLocation(alias),
  undefined,
  ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.NoTruncation,
);

const [bundle] = generateDtsBundle([
  { filePath: 'main/library/index.ts', output: { noBanner: true, exportReferencedTypes: false } },
]);
writeFileSync(
  'dist/library.d.ts',
  bundle
    .replace(/^import .* from 'zod';\n/m, '')
    .replace(/^declare const modelSchema:[^]*?^\}, z\.core\.\$strict>;\n/m, '')
    .replace('z.output<typeof modelSchema>', () => model),
);
