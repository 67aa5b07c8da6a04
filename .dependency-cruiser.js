// The rules on which folder may import which. Imports of types count too. docs/architecture.md describes the layers.

/**
 * The subfolders of each folder, from the top layer to the bottom one. A subfolder may import only from those after it.
 * Folders in one inner list are on the same layer, and may not import each other.
 */
const LAYERS = {
  app: [
    'protocol',
    'report',
    'export',
    ['picture', 'import'],
    'sketch',
    'edit',
    'problem',
    'analyses',
    'physics',
    'result',
    'model',
    'drawing',
    'geometry',
    'expression',
  ],
  solver: [
    ['export', 'coupling'],
    ['analyses', 'methods'],
    'elements',
    'dual-analysis',
    'probes',
    'contracts',
    ['bounds', 'adaptivity'],
    ['singularities', 'corrections'],
    ['materials', 'algorithms'],
    'fem',
    'mesh',
    'polynomials',
    'linalg',
  ],
  'solver/methods/plane': [['deck', 'cohesive'], 'dynamics', 'pair', ['displacement', 'equilibrium'], 'problem'],
  renderer: [
    'shell',
    ['start', 'tree', 'properties', 'panels'],
    'analyses',
    'commands',
    ['export', 'import'],
    ['results', 'editing', 'files'],
    'solving',
    'problems',
    'jobs',
    'entries',
    'sketch',
    'viewport',
    'document',
    'ui',
    ['host', 'widgets'],
  ],
};

/** The folders with one subfolder for each analysis, method or physics, and the subfolders that those may share. */
const REGISTRIES = {
  'app/analyses': ['shared', 'stepped'],
  'app/physics': ['shared'],
  'solver/analyses': ['common'],
  'solver/methods': [],
  'renderer/analyses': ['shared', 'stepped'],
};

const anyOf = (names) => `(${names.join('|')})`;

const layerRules = Object.entries(LAYERS).flatMap(([parent, layers]) =>
  layers.flatMap((layer, index) =>
    [layer].flat().map((folder) => ({
      name: 'layers',
      comment: `${parent}/${folder} may import only from the folders below it in .dependency-cruiser.js.`,
      from: { path: `^${parent}/${folder}/` },
      to: { path: `^${parent}/[^/]+/`, pathNot: `^${parent}/${anyOf([folder, ...layers.slice(index + 1).flat()])}/` },
    })),
  ),
);

const registryRules = Object.entries(REGISTRIES).map(([parent, shared]) => ({
  name: 'independent-folders',
  comment: `The folders in ${parent} may not import each other. Move what they share to a lower layer.`,
  from: { path: `^${parent}/([^/]+)/` },
  to: { path: `^${parent}/[^/]+/`, pathNot: `^${parent}/${anyOf(['$1', ...shared])}/` },
}));

/**
 * A folder imports from its subfolders, so a subfolder that imported from it would close a cycle. The files directly in
 * app/ and main/ are the exception: they are the bottom layer, and import no subfolder.
 */
const nestingRules = [
  ...['(?:solver|renderer)/', ...[2, 3, 4].map((depth) => '[^/]+/'.repeat(depth))].map((enclosing) => ({
    name: 'enclosing-folder',
    comment: 'A subfolder may not import the files of a folder that encloses it.',
    from: { path: `^(${enclosing})[^/]+/` },
    to: { path: '^$1[^/]+\\.(ts|vue)$' },
  })),
  {
    name: 'enclosing-folder',
    comment: 'The files directly in app/ and main/ may not import from their subfolders.',
    from: { path: '^(app|main)/[^/]+$' },
    to: { path: '^$1/[^/]+/' },
  },
];

const cycleRule = {
  name: 'folder-cycle',
  comment: 'These folders import each other in a circle.',
  scope: 'folder',
  from: {},
  to: { circular: true },
};

export default {
  forbidden: [cycleRule, ...nestingRules, ...layerRules, ...registryRules].map((rule) => ({
    ...rule,
    severity: 'error',
  })),
  options: { includeOnly: '^(app|main|renderer|solver)/', tsPreCompilationDeps: true },
};
