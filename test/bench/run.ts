// Compares the speed of Bracket with that of other programs. To run only some sections, give their names as arguments:
// cook, factor, dual, again, revise.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import which from 'which';
import { cookDeck } from './calculix';

const COOK_ENERGY = 12.0208031;
const SIZES = [1e5, 1e6];
const scratch = mkdtempSync(join(tmpdir(), 'bracket-bench-'));
// Every program gets two threads, and OpenBLAS picks its own best kernel.
const env = {
  FF_LOADPATH: '/usr/lib/freefem++',
  ...process.env,
  BRACKET_THREADS: '2',
  OMP_NUM_THREADS: '2',
  OPENBLAS_NUM_THREADS: '2',
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

function run(program, args, options = {}) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
    env: { ...env, ...options.env },
  });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}${stdout}`.slice(0, 1000));
  return { seconds: (performance.now() - start) / 1000, stdout };
}

const median = (runs, measure) => runs.sort((a, b) => measure(a) - measure(b))[runs.length >> 1];
const repeated = (count, work, measure = ({ seconds }) => seconds) =>
  median(Array.from({ length: count }, work), measure);
const runCase = (...args) =>
  JSON.parse(run(process.execPath, [fileURLToPath(new URL('cases.js', import.meta.url)), ...args.map(String)]).stdout);
const time = (seconds) => `${seconds.toPrecision(3)} s`;
const ratio = (value, target) => `${value.toPrecision(2)}× (target ${target}×: ${value <= target ? 'met' : 'MISSED'})`;

function peer(name, program, hint) {
  const found = which.sync(program, { nothrow: true });
  if (!found) console.log(`  ${name} is missing, so it is left out; install ${hint}.`);
  return found;
}

function compileCholmod() {
  const program = join(scratch, 'cholmod');
  const built =
    spawnSync('cc', ['-O2', '-I/usr/include/suitesparse', 'test/bench/cholmod.c', '-lcholmod', '-o', program])
      .status === 0;
  if (!built)
    console.log(
      '  CHOLMOD is missing, so it is left out; install a C compiler, libsuitesparse-dev and libopenblas0-pthread.',
    );
  return built ? program : undefined;
}

const SECTIONS = {
  cook() {
    console.log("Cook's membrane to 1e-6 in energy, whole process, median of several runs");
    const own = [{}, { BRACKET_GMSH: 'none' }].map((extra) => {
      const { seconds, stdout } = repeated(7, () =>
        run(
          process.execPath,
          ['dist/bracket.js', 'solve', 'examples/cooks-membrane.bracket', '--json', '--tolerance', '0.001'],
          { env: extra },
        ),
      );
      const { energy, mesher } = JSON.parse(stdout);
      console.log(
        `  Bracket, meshed by ${mesher}: ${time(seconds)}, guaranteed width ${((energy.upper - energy.lower) / energy.value).toPrecision(2)}`,
      );
      return seconds;
    });
    const compare = (name, seconds, error, target) =>
      console.log(
        `  ${name}: ${time(seconds)}, error ${error.toPrecision(2)}; Bracket takes ${own.map((each) => ratio(each / seconds, target)).join(' and ')}`,
      );
    const freefem = peer('FreeFEM', 'FreeFem++-nw', 'freefem++ and libfreefem++');
    if (freefem) {
      const { seconds, stdout } = repeated(3, () =>
        run(freefem, ['-ne', '-v', '0', resolve('test/bench/cook.edp')], { cwd: scratch }),
      );
      compare('FreeFEM, P2 with adaptmesh', seconds, Number(/error (\S+)/.exec(stdout)[1]), 0.25);
    }
    const ccx = peer('CalculiX', 'ccx', 'calculix-ccx');
    if (ccx) {
      const deck = cookDeck(103);
      writeFileSync(join(scratch, 'cook.inp'), deck.text);
      const { seconds } = repeated(3, () => run(ccx, ['cook'], { cwd: scratch }));
      compare(
        `CalculiX, ${deck.triangles} CPS6`,
        seconds,
        Math.abs(1 - deck.energy(readFileSync(join(scratch, 'cook.dat'), 'utf8')) / COOK_ENERGY),
        0.1,
      );
    }
  },
  factor() {
    console.log('Analysis and factorisation of the equilibrium matrix of degree 3, on two threads');
    const cholmod = compileCholmod();
    const total = ({ analysis, factorisation }) => analysis + factorisation;
    const describe = (name, result) =>
      console.log(
        `  ${name}: analysis ${time(result.analysis)}, factorisation ${time(result.factorisation)}, again ${time(result.again)}, fill ${(result.fill / 1e6).toPrecision(3)} million`,
      );
    for (const size of SIZES) {
      const path = join(scratch, 'matrix');
      const own = repeated(3, (_, index) => runCase('factor', size, ...(cholmod && !index ? [path] : [])), total);
      describe(`Bracket, ${own.unknowns} unknowns`, own);
      if (!cholmod) continue;
      // CHOLMOD's own loops compete with OpenBLAS for the cores unless they are kept to one thread.
      const peers = ['metis', 'amd'].map((ordering) =>
        repeated(3, () => JSON.parse(run(cholmod, [path, ordering], { env: { OMP_THREAD_LIMIT: '1' } }).stdout), total),
      );
      peers.forEach((result, index) => describe(`CHOLMOD with ${index ? 'AMD' : 'METIS'}`, result));
      console.log(
        `    against its best time ${ratio(total(own) / Math.min(...peers.map(total)), 1)}; against its least fill ${ratio(own.fill / Math.min(...peers.map(({ fill }) => fill)), 1.15)}`,
      );
    }
  },
  dual() {
    console.log('A whole dual analysis on one mesh');
    const [small, large] = SIZES.map((size) => {
      const result = repeated(
        3,
        () => runCase('dual', size),
        ({ total }) => total,
      );
      const factorising = result.analysis + result.factorisation;
      const rest = result.total - factorising - result.substitution;
      console.log(
        `  ${result.unknowns} equilibrium unknowns: ${time(result.total)}, ${Math.round(result.megabytes)} MB; analysis ${time(result.analysis)}, factorisations ${time(result.factorisation)}, substitutions ${time(result.substitution)}`,
      );
      console.log(
        `    elements, assembly and recovery ${time(rest)}${size === 1e6 ? `, or ${ratio(rest / result.factorisation, 1)} the factorisations` : ''}`,
      );
      return result;
    });
    console.log(
      `  memory ${ratio(large.megabytes / 3072, 1)} 3 GB; ten times the unknowns take ${ratio(large.total / small.total, 20)} the time and ${ratio(large.megabytes / small.megabytes, 14)} the memory`,
    );
  },
  again() {
    console.log('Solving again in the open window after a load has changed');
    for (const [name, parameter, unit] of [
      ['wall-bracket', 'load', 'kN'],
      ['plate-with-hole', 'pull', 'MPa'],
    ]) {
      const { cold, first, again } = repeated(
        3,
        () =>
          runCase(
            'again',
            `examples/${name}.bracket`,
            parameter,
            ...[5, 6, 7, 8, 9].map((value) => `${value} ${unit}`),
          ),
        (result) => result.again / result.first,
      );
      console.log(
        `  ${name}: first solve ${time(first)} (${time(cold)} in a new process), again ${time(again)}: ${ratio(again / first, 0.2)}`,
      );
    }
  },
  revise() {
    const { whole, part, touched, supernodes } = runCase('revise', SIZES[0]);
    console.log(
      `Refactoring after four elements change\n  ${touched} of ${supernodes} supernodes in ${time(part)}, against ${time(whole)} for all`,
    );
  },
};

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)) SECTIONS[name]();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
