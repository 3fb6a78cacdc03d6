// A field in colour, the front (liquid fraction 0.5) and streamlines (contours of the stream function).
// Each buffer holds cell centres inside one ring of wall values. `Style` is declared by field-view.ts.

@group(0) @binding(0) var<uniform> style: Style;
@group(0) @binding(1) var palette: texture_2d<f32>;
@group(0) @binding(2) var<storage, read> coloured: array<f32>;
@group(0) @binding(3) var<storage, read> liquidFraction: array<f32>;
@group(0) @binding(4) var<storage, read> streamFunction: array<f32>;

const FRONT_COLOUR = vec3f(0.43, 0.91, 1.0);
const FRONT_WIDTH = 2.5;
const STREAMLINE_WIDTH = 1.2;
const STREAMLINE_OPACITY = 0.6;

struct Vertex {
  @builtin(position) position: vec4f,
  // From 0 to 1 across the domain, y upwards.
  @location(0) share: vec2f,
}

// One triangle that covers the canvas.
@vertex
fn cover(@builtin(vertex_index) index: u32) -> Vertex {
  let share = 2.0 * vec2f(f32(index & 1u), f32(index >> 1u));
  return Vertex(vec4f(2.0 * share - 1.0, 0.0, 1.0), share);
}

fn bilinear(corners: vec4f, weight: vec2f) -> f32 {
  let rows = mix(corners.xz, corners.yw, weight.x);
  return mix(rows.x, rows.y, weight.y);
}

// How much of this pixel a line covers. The distance to a contour is the miss in value over the slope.
fn contour(value: f32, level: f32, width: f32) -> f32 {
  let slope = length(vec2f(dpdx(value), dpdy(value)));
  let covered = saturate(0.5 * (width * style.pixelRatio + 1.0) - abs(value - level) / max(slope, 1e-12));
  return select(0.0, covered, slope > 1e-6);
}

@fragment
fn shade(vertex: Vertex) -> @location(0) vec4f {
  let cells = vec2f(style.nx, style.ny);
  let point = saturate(vertex.share) * cells;
  // Wall values lie half a cell from the first centres, so the index runs twice as fast there.
  let index = point + 0.5 + min(point - 0.5, vec2f(0.0)) + max(point - cells + 0.5, vec2f(0.0));
  let corner = min(floor(index), cells);
  let weight = index - corner;
  let stride = i32(style.stride);
  let k = i32(corner.y) * stride + i32(corner.x) + vec4i(0, 1, stride, stride + 1);

  let value = bilinear(vec4f(coloured[k.x], coloured[k.y], coloured[k.z], coloured[k.w]), weight);
  let entry = saturate(style.colourOffset + style.colourScale * value) * f32(textureDimensions(palette).x - 1u);
  var colour = textureLoad(palette, vec2i(i32(round(entry)), 0), 0).rgb;

  if (style.streamScale != 0.0) {
    let psi = vec4f(streamFunction[k.x], streamFunction[k.y], streamFunction[k.z], streamFunction[k.w]);
    let level = style.streamOffset + style.streamScale * bilinear(psi, weight);
    let ink = vec3f(select(1.0, 0.0, colour.g > 0.59));
    colour = mix(colour, ink, STREAMLINE_OPACITY * contour(level, floor(level) + 0.5, STREAMLINE_WIDTH));
  }
  if (style.frontScale != 0.0) {
    let f = vec4f(liquidFraction[k.x], liquidFraction[k.y], liquidFraction[k.z], liquidFraction[k.w]);
    let fraction = style.frontOffset + style.frontScale * bilinear(f, weight);
    colour = mix(colour, FRONT_COLOUR, contour(fraction, 0.5, FRONT_WIDTH));
  }
  return vec4f(colour, 1.0);
}
