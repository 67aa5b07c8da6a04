import { findChromium } from '../../main/browser/window';
import { electronBinary } from '../../main/cli/electron';
import { findGmshProgram, findWasmRunner } from '../../solver/mesh/gmsh/runners';

/** What some tests need beyond Node. CI must have those that are `required`. */
export async function optionalTools() {
  return {
    gmsh: { found: findGmshProgram(), required: true, enable: 'install gmsh, or set BRACKET_GMSH' },
    'gmsh-wasm': {
      found: await findWasmRunner(),
      required: false,
      enable: 'run npm install --no-save @loumalouomega/gmsh-wasm',
    },
    chromium: { found: findChromium(), required: true, enable: 'install Chromium or Chrome, or set BRACKET_BROWSER' },
    electron: { found: electronBinary(), required: false, enable: 'run npx install-electron with Node 22.12 or later' },
  };
}

export async function announce(names) {
  const tools = await optionalTools();
  for (const name of names.filter((each) => !tools[each].found)) {
    const { required, enable } = tools[name];
    if (required && process.env.BRACKET_REQUIRE_TOOLS) throw new Error(`${name} is missing; ${enable}.`);
    console.log(`SKIPPED: the tests that need ${name}. To enable them, ${enable}.`);
  }
}
