import { InputError } from '../errors';
import { LARGEST_FILE, parseJson } from '../model/text';
import { fileTooLarge } from '../problem/read';
import type { Imported } from './common/notes';
import { measurePart, type PartMeasures } from './common/regions';
import type { FileUnit } from './common/units';
import { modelOfDrawing, usualLayers, type DxfChoices } from './dxf/model';
import { readDxf, type DxfLayer } from './dxf/read';
import { extensionOf } from './kinds';
import { readInp } from './mesh/inp';
import { modelOfMesh } from './mesh/model';
import { readMsh } from './mesh/msh';

export type ImportChoices = Partial<DxfChoices> & { unit: FileUnit };

/** A file from another program that has been read. `build` makes a model of it, with the user's choices. */
export interface ImportSource {
  /** The unit of the file's numbers. It is undefined if a drawing names none, and the user must then be asked. */
  unit?: FileUnit;
  /** The layers of a drawing. The list is empty for a mesh. */
  layers: DxfLayer[];
  /** The layers that are imported unless the user chooses others. */
  usualLayers: string[];
  build(choices: ImportChoices): Imported & PartMeasures;
}

export function readSource(name: string, bytes: Uint8Array): ImportSource {
  if (bytes.length > LARGEST_FILE) throw fileTooLarge();
  const finish = (imported: Imported): Imported & PartMeasures => {
    imported.model.title = name.replace(/\.[^.]*$/, '');
    // This throws if the model is too large to be opened again after it has been saved.
    parseJson(JSON.stringify(imported.model));
    const measured = measurePart(imported.model);
    return { ...imported, ...measured, failure: imported.failure ?? measured.failure };
  };
  const extension = extensionOf(name);
  if (extension === 'msh' || extension === 'inp') {
    const mesh = (extension === 'msh' ? readMsh : readInp)(bytes);
    return { unit: 'none', layers: [], usualLayers: [], build: ({ unit }) => finish(modelOfMesh(mesh, unit)) };
  }
  if (extension !== 'dxf' && extension !== 'dwg')
    throw new InputError(`"${name}" is not a kind of file that Bracket imports; choose a .dxf, .msh or .inp file.`);
  const drawing = readDxf(bytes);
  const usual = usualLayers(drawing);
  return {
    ...drawing,
    usualLayers: usual,
    build: ({ layers = usual, ...choices }) => finish(modelOfDrawing(drawing, { ...choices, layers })),
  };
}
