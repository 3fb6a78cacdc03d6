/** VTK's XML formats, which ParaView and VisIt read: a .vti image a frame, and a .pvd index of frames. */
import type { Pair } from '../scene/scene.ts';
import { base64 } from './base64.ts';
import { type FinalFields, planeOf } from './fields.ts';
import { escapeMarkup } from './markup.ts';

/** Inline binary: a 64-bit count of bytes, then the values, in one run of base64. */
function dataArray(name: string, values: Float64Array, components = 1): string {
  const view = new DataView(new ArrayBuffer(8 + values.byteLength));
  view.setBigUint64(0, BigInt(values.byteLength), true);
  for (let k = 0; k < values.length; k++) view.setFloat64(8 + 8 * k, values[k], true);
  const shape = `NumberOfComponents="${components}" NumberOfTuples="${values.length / components}"`;
  const text = base64(new Uint8Array(view.buffer));
  return `<DataArray type="Float64" Name="${escapeMarkup(name)}" ${shape} format="binary">${text}</DataArray>`;
}

/** The arrays of final.npz as cell data, and the velocity as a vector too. `size` is the domain's, in metres. */
export function encodeVti(fields: FinalFields, size: Pair, time: number): string {
  const { x, y, arrays } = fields;
  const spacing = [size[0] / x.length, size[1] / y.length];
  const origin = [x[0] - spacing[0] / 2, y[0] - spacing[1] / 2];
  const extent = `0 ${x.length} 0 ${y.length} 0 0`;
  const arraysOn = (corners: boolean): string[] =>
    Object.keys(arrays)
      .filter((name) => planeOf(fields, name).onCorners === corners)
      .map((name) => dataArray(name, arrays[name]));
  const cellData = arraysOn(false);
  if (arrays.velocityX) {
    const parts = [arrays.velocityX, arrays.velocityY];
    const vectors = Float64Array.from(
      { length: 3 * parts[0].length },
      (_, k) => parts[k % 3]?.[Math.floor(k / 3)] ?? 0,
    );
    cellData.push(dataArray('velocity', vectors, 3));
  }
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    `<ImageData WholeExtent="${extent}" Origin="${origin.join(' ')} 0" Spacing="${spacing.join(' ')} ${spacing[0]}">`,
    `<FieldData>${dataArray('TimeValue', Float64Array.of(time))}</FieldData>`,
    `<Piece Extent="${extent}">`,
    ...['<PointData>', ...arraysOn(true), '</PointData>'],
    ...['<CellData>', ...cellData, '</CellData>'],
    '</Piece>\n</ImageData>\n</VTKFile>\n',
  ].join('\n');
}

/** Each file is named from the folder of the index. */
export function encodePvd(frames: readonly { readonly time: number; readonly file: string }[]): string {
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">\n<Collection>',
    ...frames.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escapeMarkup(file)}"/>`),
    '</Collection>\n</VTKFile>\n',
  ].join('\n');
}
