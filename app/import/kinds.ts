/** A DWG cannot be read, but the user may choose one, and is then told how to convert it. */
export const IMPORT_EXTENSIONS = ['dxf', 'dwg', 'msh', 'inp'];

export const extensionOf = (name: string): string => /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? '';
