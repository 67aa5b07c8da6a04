import { InputError } from '../errors';
import { LARGEST_FILE, parseJson } from '../model/text';
import { fileTooLarge } from '../model/read';
import { modelOfDrawing, usualLayers, type DxfChoices } from './dxf/model';
import { readDxf, type Layer } from './dxf/read';
import { extensionOf } from './kinds';
import { readInp } from './mesh/inp';
import { modelOfMesh } from './mesh/model';
import { readMsh } from './mesh/msh';
import type { Imported } from './common/notes';
import { measure, type Measured } from './common/regions';
import type { FileUnit } from './common/units';

export type ImportChoices = Partial<DxfChoices> & { unit: FileUnit };

/** Another program's file, read but not yet made a model. */
export interface Source {
  /** Absent from a drawing that names none, which must then be asked for. */
  unit?: FileUnit;
  /** A mesh has none. */
  layers: Layer[];
  usualLayers: string[];
  build(choices: ImportChoices): Imported & Measured;
}

export function readSource(name: string, bytes: Uint8Array): Source {
  if (bytes.length > LARGEST_FILE) throw fileTooLarge();
  const finish = (imported: Imported): Imported & Measured => {
    imported.model.title = name.replace(/\.[^.]*$/, '');
    // A model that could not be opened again must not be made.
    parseJson(JSON.stringify(imported.model));
    const measured = measure(imported.model);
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
