// Renders SVG pictures as PNG files and as animated GIF files.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import wasm from '@resvg/resvg-wasm/index_bg.wasm?base64';
import { applyPalette, GIFEncoder, quantize } from 'gifenc/dist/gifenc.esm.js';
import { FONT } from '../../app/drawing/svg';
import { FONT_FILES } from './fonts';

type Image = ReturnType<InstanceType<typeof Resvg>['render']>;

let wasmReady: Promise<void> | undefined;
const fontBuffers = Object.values(FONT_FILES).map((file) => Buffer.from(file, 'base64'));

/**
 * Renders a picture and passes it to `read`. The image lives in WebAssembly memory, and is freed when `read` returns.
 */
async function rendered<T>(svg: string, read: (image: Image) => T): Promise<T> {
  wasmReady ??= initWasm(Buffer.from(wasm, 'base64'));
  await wasmReady;
  const renderer = new Resvg(svg, { font: { fontBuffers, defaultFontFamily: FONT, sansSerifFamily: FONT } });
  const image = renderer.render();
  try {
    return read(image);
  } finally {
    image.free();
    renderer.free();
  }
}

export const pngOf = (svg: string): Promise<Uint8Array> => rendered(svg, (image) => image.asPng());

/** An animation that repeats forever. Each frame has its own palette, because a growing crack brings new colours. */
export async function gifOf(frames: Iterable<{ svg: string; milliseconds: number }>): Promise<Uint8Array> {
  const gif = GIFEncoder();
  for (const { svg, milliseconds } of frames) {
    await rendered(svg, ({ pixels, width, height }) => {
      const palette = quantize(pixels, 256);
      gif.writeFrame(applyPalette(pixels, palette), width, height, { palette, delay: milliseconds });
    });
  }
  gif.finish();
  return gif.bytes();
}
