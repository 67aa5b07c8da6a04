import { listNames } from '../../app/names';
import { sketch } from '../../app/sketch';
import { releaseHole, strayHoles } from '../../app/sketch/stray-holes';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import type { Finding } from './finding';

/** One error for each hole that has been moved across an edge. The user may leave it there as a notch. */
export function strayHoleFindings(): Finding[] {
  const doc = useDocument();
  const selection = useSelection();
  return strayHoles(doc.committed).map(({ curves }) => ({
    severity: 'error',
    message: `The hole ${listNames(curves)} is no longer clear inside a region; move it back, or keep it there to cut a notch.`,
    show: () => selection.set(curves.map((name) => ({ collection: 'curves', name }))),
    keep: () => doc.edit('Keep the hole there', (model) => sketch(model, () => releaseHole(model, curves[0]))),
  }));
}
