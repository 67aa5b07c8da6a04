// Copies the manual's pictures from those that the browser tests have just taken.
import { copyFileSync } from 'node:fs';

for (const name of ['drawing', 'selection', 'story', 'crack', 'modes', 'import']) {
  copyFileSync(`test-results/screens/${name}-light.png`, `docs/pictures/${name}.png`);
}
