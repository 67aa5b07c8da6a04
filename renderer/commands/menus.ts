// Every command of the window, in its menu. The native menus, the menu bar and the keyboard all read this one list.
import { suits, type ExportFormat } from '../../app/export/request';
import type { Menu, MenuItem, Preferences } from '../../app/protocol/host';
import {
  combinationChoices,
  deleteSelection,
  interfaceChoices,
  loadChoices,
  probeChoices,
  stiffenerChoices,
  supportChoices,
  type Choice,
} from '../editing/actions';
import { useFiles } from '../files/store';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useExport } from '../export/store';
import { keepView } from '../export/views';
import { useImport } from '../import/store';
import { useResultPointer } from '../results/pointer';
import { solveNow } from '../solving/solve-now';
import { useResults } from '../results/store';
import { useTimeline } from '../results/timeline';
import { useTool } from '../sketch/store';
import { TOOL_GROUPS, TOOLS } from '../sketch/tools';
import { useSolver } from '../jobs/store';
import { useCamera } from '../viewport/camera';
import { useUi, type Mode } from '../ui/store';

export interface Command extends MenuItem {
  run(): unknown;
  /** Further shortcuts for the command, which the menus do not show. */
  aliases?: string[];
}

export interface CommandMenu extends Menu {
  items: (Command | null)[];
}

/** The factor by which one command zooms in or out. */
const ZOOM_STEP = 1.4;

export function commandMenus(): CommandMenu[] {
  const doc = useDocument();
  const files = useFiles();
  const ui = useUi();
  const solver = useSolver();
  const selection = useSelection();
  const tool = useTool();
  const camera = useCamera();
  const timeline = useTimeline();
  const command = (
    id: string,
    label: string,
    shortcut: string | undefined,
    run: () => unknown,
    more: Partial<Command> = {},
  ): Command => ({
    id,
    label,
    shortcut,
    run,
    ...more,
    enabled: (more.enabled ?? true) && doc.isOpen,
  });
  const alwaysEnabled = (each: Command): Command => ({ ...each, enabled: true });
  const mode = (name: Mode, label: string, shortcut: string): Command =>
    command(`mode.${name}`, label, shortcut, () => (ui.mode = name), {
      checked: ui.mode === name,
      enabled: name !== 'results' || solver.solved !== undefined,
    });
  const tab = (name: string, label: string): Command => command(`tab.${name}`, label, undefined, () => (ui.tab = name));
  const theme = (name: Preferences['theme'], label: string): Command =>
    alwaysEnabled(command(`theme.${name}`, label, undefined, () => ui.setTheme(name), { checked: ui.theme === name }));
  const choices = (noun: string, list: Choice[]): Command[] =>
    list.map(({ label, run }) => command(`add.${noun}.${label}`, `${noun}: ${label}`, undefined, run));
  const exporter = useExport();
  const results = useResults();
  const exportCommand = (format: ExportFormat, label: string, shortcut?: string): Command =>
    command(`export.${format}`, label, shortcut, () => exporter.write(format), { enabled: suits(format, doc.model) });
  const historyLabel = (verb: string, steps: { label: string }[]): string =>
    [verb, steps.at(-1)?.label.toLowerCase()].filter(Boolean).join(' ');
  const startCut = (): void => {
    const pointer = useResultPointer();
    ui.mode = 'results';
    pointer.isCutting = !pointer.isCutting;
  };
  const selectAll = (): void => selection.set([...doc.curves.keys()].map((name) => ({ collection: 'curves', name })));

  return [
    {
      label: 'File',
      items: [
        alwaysEnabled(command('new', 'New', 'Mod+N', files.create)),
        alwaysEnabled(command('open', 'Open…', 'Mod+O', () => files.open())),
        alwaysEnabled(command('import', 'Import a drawing or a mesh…', 'Mod+I', useImport().choose)),
        null,
        command('save', 'Save', 'Mod+S', () => files.save()),
        command('saveAs', 'Save as…', 'Mod+Shift+S', () => files.save(true)),
        null,
        command('close', 'Close and go to the start page', undefined, files.close),
      ],
    },
    {
      label: 'Edit',
      items: [
        command('undo', historyLabel('Undo', doc.past), 'Mod+Z', doc.undo, { enabled: doc.past.length > 0 }),
        command('redo', historyLabel('Redo', doc.future), 'Mod+Shift+Z', doc.redo, {
          enabled: doc.future.length > 0,
          aliases: ['Mod+Y'],
        }),
        null,
        command('delete', 'Delete', 'Delete', deleteSelection, {
          enabled: selection.items.length > 0,
          aliases: ['Backspace'],
        }),
        command('selectAll', 'Select all curves', 'Mod+A', selectAll),
      ],
    },
    {
      label: 'Sketch',
      items: [
        ...TOOL_GROUPS.flatMap((group) => [
          ...group.map((name) =>
            command(`tool.${name}`, TOOLS[name].label, TOOLS[name].shortcut, () => tool.choose(name)),
          ),
          null,
        ]),
        command('snap', 'Snap', 'G', () => (tool.snaps = !tool.snaps), { checked: tool.snaps }),
      ],
    },
    {
      label: 'Add',
      items: [
        ...choices('Support', supportChoices()),
        null,
        ...choices('Load', loadChoices()),
        null,
        ...choices('Probe', probeChoices()),
        null,
        ...choices('Interface', interfaceChoices()),
        ...[...stiffenerChoices(), ...combinationChoices()].map(({ label, run }) =>
          command(`add.${label}`, label, undefined, run),
        ),
      ],
    },
    {
      label: 'Solve',
      items: [
        command('solve', 'Solve', 'F5', solveNow, { aliases: ['Mod+Enter'] }),
        command('cancel', 'Cancel', 'Shift+F5', solver.cancel, { enabled: solver.isSolving }),
        null,
        command('cut', 'Cut line', 'U', startCut, {
          enabled: solver.canCut && !solver.isSolving && !solver.envelopeSign,
        }),
        command('play', 'Play or pause', 'J', () => (timeline.isPlaying = !timeline.isPlaying), {
          enabled: solver.recording !== undefined || solver.modeCount > 0,
        }),
        null,
        tab('sweep', 'Parameter sweep'),
        command('page.mesh', 'Mesh settings', undefined, () => selection.set([], 'mesh')),
        command('page.analysis', 'Analysis settings', undefined, () => selection.set([], 'analysis')),
      ],
    },
    {
      label: 'View',
      items: [
        mode('model', 'Model', 'F2'),
        mode('mesh', 'Mesh', 'F3'),
        mode('results', 'Results', 'F4'),
        null,
        command('orbit', 'Plate in 3D', 'F6', results.togglePlan, {
          enabled: ui.mode === 'results' && results.canOrbit,
          checked: results.ground !== undefined,
        }),
        command('fit', 'Fit', 'Z', camera.fit, { aliases: ['Mod+0'] }),
        command('zoomIn', 'Zoom in', 'Mod+=', () => camera.zoom(ZOOM_STEP), { aliases: ['Mod++'] }),
        command('zoomOut', 'Zoom out', 'Mod+-', () => camera.zoom(1 / ZOOM_STEP)),
        null,
        tab('parameters', 'Parameters'),
        tab('problems', 'Problems'),
        null,
        theme('system', 'Theme of the system'),
        theme('light', 'Light theme'),
        theme('dark', 'Dark theme'),
      ],
    },
    {
      label: 'Export',
      items: [
        exportCommand('pdf', 'Report as PDF…', 'Mod+P'),
        exportCommand('html', 'Report as HTML…'),
        null,
        command('export.picture', 'Picture…', 'Mod+E', () => (exporter.pictureFormat = 'png')),
        command('export.animation', 'Animation…', undefined, () => (exporter.pictureFormat = 'gif')),
        command('keepView', 'Keep this view for the report', undefined, keepView, {
          enabled: ui.mode === 'results',
        }),
        null,
        exportCommand('csv', 'Results as CSV…'),
        exportCommand('cuts.csv', 'Cuts as CSV…'),
        exportCommand('response.csv', 'Frequency response as CSV…'),
        exportCommand('json', 'Summary as JSON…'),
        exportCommand('vtu', 'This state for ParaView (VTU)…'),
        exportCommand('pvd', 'All states for ParaView (PVD)…'),
        null,
        exportCommand('dxf', 'Geometry as DXF…'),
        exportCommand('inp', 'Model for CalculiX (INP)…'),
      ],
    },
    { label: 'Help', items: [alwaysEnabled(command('help', 'Mouse and keys', 'F1', () => (ui.showsHelp = true)))] },
  ];
}
