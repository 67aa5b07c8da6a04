import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkLookupTable from '@kitware/vtk.js/Common/Core/LookupTable';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import { onScopeDispose } from 'vue';
import type { Rgb } from '../../app/result/colours';

/** A set of triangles or lines that is drawn without lighting. Each setter changes only its own property. */
export interface Cells {
  /** `positions` holds x and y for each node. `nearness` says how near each node is to the viewer. */
  setPositions(positions: Float32Array, nearness?: Float32Array): void;
  /** Sets the nodes of each cell. The cells are hidden if `nodes` is undefined or empty. */
  setCells(nodes: Uint32Array | undefined): void;
  setColour(colour: Rgb, opacity?: number): void;
  /**
   * Colours the cells by a value at each node. The value is interpolated first and then mapped to a colour, so bands
   * have smooth borders.
   */
  setValues(values: Float32Array | undefined): void;
  setScale(colours: Rgb[], range: readonly [number, number]): void;
}

/** Lines are moved this far towards the viewer, so that the surface that they lie on does not hide them. */
const LINE_DEPTH_OFFSET = 0.02;

export function useCells(renderer: vtkRenderer, nodesPerCell: 2 | 3): Cells {
  const data = vtkPolyData.newInstance();
  const table = vtkLookupTable.newInstance();
  const mapper = vtkMapper.newInstance({
    interpolateScalarsBeforeMapping: true,
    useLookupTableScalarRange: true,
    scalarVisibility: false,
  });
  const actor = vtkActor.newInstance({ visibility: false });
  mapper.setInputData(data);
  mapper.setLookupTable(table);
  actor.setMapper(mapper);
  actor.getProperty().setLighting(false);
  renderer.addActor(actor);
  onScopeDispose(() => [actor, mapper, table, data].forEach((object) => object.delete()));

  return {
    setPositions(positions, nearness) {
      const points = new Float32Array(1.5 * positions.length);
      for (let i = 0; i < positions.length; i++) points[i + (i >> 1)] = positions[i];
      nearness?.forEach((near, node) => (points[3 * node + 2] = near + (nodesPerCell === 2 ? LINE_DEPTH_OFFSET : 0)));
      data.getPoints().setData(points, 3);
      data.modified();
    },
    setCells(nodes = new Uint32Array(0)) {
      const width = nodesPerCell + 1;
      const cells = new Uint32Array((nodes.length / nodesPerCell) * width).fill(nodesPerCell);
      for (let i = 0; i < nodes.length; i++) cells[i + Math.floor(i / nodesPerCell) + 1] = nodes[i];
      (nodesPerCell === 3 ? data.getPolys() : data.getLines()).setData(cells);
      actor.setVisibility(nodes.length > 0);
      data.modified();
    },
    setColour([red, green, blue], opacity = 1) {
      actor.getProperty().setColor(red / 255, green / 255, blue / 255);
      actor.getProperty().setOpacity(opacity);
      // The actors are then drawn and blended in the order in which they were added, without a pass for translucency.
      actor.setForceOpaque(true);
    },
    setValues(values) {
      if (values) data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'field', values }));
      mapper.setScalarVisibility(values !== undefined);
      data.modified();
    },
    setScale(colours, [least, most]) {
      table.setNumberOfColors(colours.length);
      table.setRange(least, most);
      table.setTable(
        vtkDataArray.newInstance({
          numberOfComponents: 4,
          values: Uint8Array.from(colours.flatMap((colour) => [...colour, 255])),
        }),
      );
      mapper.modified();
    },
  };
}
