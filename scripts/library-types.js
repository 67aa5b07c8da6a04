// Writes the library's declarations as one file, by default dist/library.d.ts.
import { generateDtsBundle } from 'dts-bundle-generator';
import { writeFileSync } from 'node:fs';

const [bundle] = generateDtsBundle([
  { filePath: 'main/library/index.ts', output: { noBanner: true, exportReferencedTypes: false } },
]);
writeFileSync(process.argv[2] ?? 'dist/library.d.ts', bundle);
