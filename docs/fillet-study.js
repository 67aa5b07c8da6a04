// A parameter study with the library: which is the smallest fillet that keeps the wall bracket's stress acceptable?
// Run it with `node docs/fillet-study.js`. It writes a report and a picture into the current folder.
import { fileURLToPath } from 'node:url';
import { createSolver, loadModel } from 'bracket-fea';

const ALLOWED_STRESS = 320; // MPa
const FILLETS = [5, 10, 15, 20, 25]; // mm

const model = await loadModel(fileURLToPath(new URL('../examples/wall-bracket.bracket', import.meta.url)));

const solver = createSolver();
try {
  let chosen;
  for (const fillet of FILLETS) {
    const result = await solver.solve(model, { parameters: { fillet } });
    const { value, uncertainty } = result.summary.probes['Peak stress'];
    const top = await result.valueAt('sxx', [100, 120]);
    console.log(
      `Fillet ${fillet} mm: ${value.toFixed(1)} ± ${uncertainty.toFixed(1)} MPa at the peak, ` +
        `${top.value.toFixed(1)} ± ${top.uncertainty.toFixed(1)} MPa on top of the arm`,
    );
    // The decision allows for the uncertainty.
    if (result.summary.converged && value + uncertainty <= ALLOWED_STRESS) chosen ??= result;
  }
  if (chosen) {
    await chosen.export('fillet-study.pdf');
    await chosen.export('fillet-study.png', { field: 'mises' });
    console.log(`Chosen: ${chosen.model.parameters.fillet} mm. See fillet-study.pdf and fillet-study.png.`);
  } else {
    console.log(`No fillet keeps the stress below ${ALLOWED_STRESS} MPa.`);
  }
} finally {
  await solver.close();
}
