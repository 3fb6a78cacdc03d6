/** front.csv and front.svg: the curves of a tracked front. */
import type { FinalFields } from './fields.ts';

/** The longer side of the drawing, in pixels. */
const SVG_SIZE = 1000;

/** A row a point, in metres. Curves are numbered from 0, and a closed one ends with its first point. */
export function encodeFrontCsv({ front }: FinalFields): string {
  const rows = (front?.curves ?? []).flatMap((curve, index) => curve.map(([x, y]) => `${index},${x},${y}\n`));
  return `curve,x,y\n${rows.join('')}`;
}

/** The whole domain, y upwards, with one path a curve. */
export function encodeFrontSvg({ front }: FinalFields): string {
  if (!front) throw new TypeError('These fields have no front: it takes front.method level-set or phase-field.');
  const { curves, origin, size } = front;
  const scale = SVG_SIZE / Math.max(...size);
  const pixels = (metres: number): number => Number((metres * scale).toFixed(3));
  const [width, height] = size.map(pixels);
  const paths = curves.map((curve) => {
    const points = curve.map(([x, y]) => `${pixels(x - origin[0])} ${pixels(origin[1] + size[1] - y)}`);
    const closed = points[0] === points.at(-1);
    return `<path d="M${(closed ? points.slice(0, -1) : points).join('L')}${closed ? 'Z' : ''}"/>`;
  });
  const span = (axis: number): string => `${origin[axis]} to ${origin[axis] + size[axis]} m`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<desc>The front, for x from ${span(0)} and y from ${span(1)}</desc>`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    '<g fill="none" stroke="black" stroke-width="1.5" stroke-linejoin="round">',
    ...paths,
    '</g>\n</svg>\n',
  ].join('\n');
}
