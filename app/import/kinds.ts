/** A DWG cannot be read, but can be chosen, so that its owner is told what to do. */
export const IMPORT_EXTENSIONS = ['dxf', 'dwg', 'msh', 'inp'];

export const extensionOf = (name: string): string => /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? '';
