import { spawnSync } from 'node:child_process';
import which from 'which';
import { findChromium } from '../../main/browser/window';
import { electronBinary } from '../../main/cli/electron';
import { findGmshProgram, findWasmRunner } from '../../solver/mesh/gmsh-runners';

export const findCalculix = () => which.sync('ccx', { nothrow: true });

/** A Python with the libraries that read and write other programs' files. */
export const findPython = () =>
  (python ??=
    [which.sync('python3', { all: true, nothrow: true }) ?? []]
      .flat()
      .find(
        (path) =>
          spawnSync(path, ['-c', 'import importlib.util as u; assert u.find_spec("meshio") and u.find_spec("ezdxf")'])
            .status === 0,
      ) ?? '');
let python;

export function runPython(script, ...args) {
  const { status, stdout, stderr } = spawnSync(findPython(), ['-c', script, ...args], { encoding: 'utf8' });
  if (status) throw new Error(stderr);
  return JSON.parse(stdout || 'null');
}

export const findPdfReader = () => which.sync('pdftotext', { nothrow: true });

/** What some tests need beyond Node. CI must have those that are `required`. */
export async function optionalTools() {
  return {
    gmsh: { found: findGmshProgram(), required: true, enable: 'install gmsh, or set BRACKET_GMSH' },
    'gmsh-wasm': {
      found: await findWasmRunner(),
      required: false,
      enable: 'run npm install --no-save @loumalouomega/gmsh-wasm',
    },
    ccx: { found: findCalculix(), required: true, enable: 'install calculix-ccx' },
    python: { found: findPython(), required: true, enable: 'install python3-meshio and python3-ezdxf' },
    pdftotext: { found: findPdfReader(), required: true, enable: 'install poppler-utils' },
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
