import '@kitware/vtk.js/Rendering/OpenGL/Actor';
import '@kitware/vtk.js/Rendering/OpenGL/Camera';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer';
import '@kitware/vtk.js/Rendering/OpenGL/Texture';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { onScopeDispose } from 'vue';
import type { View } from '../../app/drawing/view';
import type { Point } from '../../app/geometry/vector';

export interface RenderWindow {
  renderer: vtkRenderer;
  canvas: HTMLCanvasElement;
  /** Draws the scene in the given view. The scene's coordinates are relative to `origin`. */
  draw(view: View, origin: Point): void;
}

/**
 * A transparent vtk.js canvas with a parallel projection. It has no interactor, because the camera store sets the view.
 */
export function useRenderWindow(): RenderWindow {
  const renderWindow = vtkRenderWindow.newInstance();
  const renderer = vtkRenderer.newInstance();
  renderer.setBackground(0, 0, 0, 0);
  const surface = vtkOpenGLRenderWindow.newInstance();
  renderWindow.addRenderer(renderer);
  renderWindow.addView(surface);
  const camera = renderer.getActiveCamera();
  camera.setParallelProjection(true);
  const canvas = surface.getCanvas() as HTMLCanvasElement;

  onScopeDispose(() => {
    for (const object of [surface, renderer, renderWindow]) object.delete();
    // A browser allows only a few WebGL contexts and is slow to free them, so this one is released now.
    canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
  });

  function draw({ centre, scale, width, height }: View, origin: Point): void {
    const x = centre[0] - origin[0];
    const y = centre[1] - origin[1];
    const half = height / scale / 2;
    surface.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    // The z coordinate is the nearness to the viewer, which lies between −1 and 1 whatever the size of the part.
    camera.setPosition(x, y, 3);
    camera.setFocalPoint(x, y, 0);
    camera.setParallelScale(half);
    camera.setClippingRange(1, 5);
    renderWindow.render();
  }

  return { renderer, canvas, draw };
}
