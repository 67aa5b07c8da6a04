// Copies the manual's pictures from those that the browser tests have just taken, and draws the program's icon.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';

const SCREENS = { plate: 'Floor slab', heat: 'Thermal bridge' };
for (const name of ['drawing', 'selection', 'story', 'crack', 'modes', 'import', 'plate', 'heat'])
  copyFileSync(`test-results/screens/${SCREENS[name] ?? name}-light.png`, `docs/pictures/${name}.png`);

await initWasm(readFileSync(new URL(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm'))));
const logo = new Resvg(readFileSync('renderer/logo.svg', 'utf8'), { fitTo: { mode: 'width', value: 1024 } });
writeFileSync('main/electron/icon.png', logo.render().asPng());
