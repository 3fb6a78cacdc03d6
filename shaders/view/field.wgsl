// A field in colour, with isotherms, streamlines and the front. cpu-painter.ts is its twin.
// Each buffer holds cell centres inside one ring of wall values. `Style` is declared by gpu-painter.ts.

@group(0) @binding(0) var<uniform> style: Style;
@group(0) @binding(1) var palette: texture_2d<f32>;
@group(0) @binding(2) var<storage, read> coloured: array<f32>;
@group(0) @binding(3) var<storage, read> front: array<f32>;
@group(0) @binding(4) var<storage, read> stream: array<f32>;
@group(0) @binding(5) var<storage, read> isotherm: array<f32>;

// One triangle that covers the canvas.
@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(4.0 * f32(index & 1u) - 1.0, 4.0 * f32(index >> 1u) - 1.0, 0.0, 1.0);
}

// The bilinear value, and its change over one pixel.
fn sampled(corners: vec4f, weight: vec2f, rate: vec2f, offset: f32, scale: f32) -> vec2f {
  let rows = mix(corners.xz, corners.yw, weight.x);
  let rises = corners.yw - corners.xz;
  let slope = vec2f(mix(rises.x, rises.y, weight.y), rows.y - rows.x) * rate * scale;
  return vec2f(offset + scale * mix(rows.x, rows.y, weight.y), length(slope));
}

// How much of this pixel a line along the zero of `miss` covers. The distance to it is the miss over the slope.
fn line(miss: f32, slope: f32, width: f32) -> f32 {
  if (slope < FLAT) { return 0.0; }
  return saturate(0.5 * (width * style.pixelRatio + 1.0) - abs(miss) / slope);
}

// Lines at the whole numbers. They fade where they crowd.
fn lines(level: vec2f, width: f32) -> f32 {
  return line(level.x - round(level.x), level.y, width) * saturate(2.0 - CROWDED * style.pixelRatio * level.y);
}

@fragment
fn shade(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let cells = vec2f(style.nx, style.ny);
  let perPixel = vec2f(style.perPixelX, style.perPixelY);
  let unfolded = vec2f(style.originX, style.originY) + perPixel * pixel.xy;
  let point = max(cells - abs(cells - abs(unfolded)), vec2f(0.0));
  let turned = vec2f(style.oddX, style.oddY) * vec2f((unfolded < vec2f(0.0)) | (unfolded > cells));
  let sign = (1.0 - 2.0 * turned.x) * (1.0 - 2.0 * turned.y);
  // Wall values lie half a cell from the first centres, so the index runs twice as fast there.
  let beyond = min(point - 0.5, vec2f(0.0)) + max(point - cells + 0.5, vec2f(0.0));
  let rate = perPixel * select(vec2f(2.0), vec2f(1.0), beyond == vec2f(0.0));
  let corner = min(floor(point + 0.5 + beyond), cells);
  let weight = point + 0.5 + beyond - corner;
  let stride = i32(style.stride);
  let k = i32(corner.y) * stride + i32(corner.x) + vec4i(0, 1, stride, stride + 1);

  let values = vec4f(coloured[k.x], coloured[k.y], coloured[k.z], coloured[k.w]);
  var share = sampled(values, weight, rate, style.colourOffset, sign * style.colourScale).x;
  var phase = vec2f(0.0);
  if (style.frontScale != 0.0) {
    phase = sampled(vec4f(front[k.x], front[k.y], front[k.z], front[k.w]), weight, rate, style.frontOffset, style.frontScale);
    // At the melting point the phase, and not round-off, decides between the two parts of the palette.
    if (abs(share - style.pivot) < NEAR_PIVOT) {
      share = select(max(share, style.pivot + ENTRY), min(share, style.pivot - ENTRY), phase.x < 0.0);
    }
  }
  var colour = textureLoad(palette, vec2i(i32(saturate(share) / ENTRY + 0.5), 0), 0).rgb;
  let ink = vec3f(f32(colour.g < LIGHT));

  if (style.isothermScale != 0.0) {
    let corners = vec4f(isotherm[k.x], isotherm[k.y], isotherm[k.z], isotherm[k.w]);
    let level = sampled(corners, weight, rate, style.isothermOffset, style.isothermScale);
    colour = mix(colour, ink, ISOTHERM_OPACITY * lines(level, ISOTHERM_WIDTH));
  }
  if (style.streamScale != 0.0) {
    let corners = vec4f(stream[k.x], stream[k.y], stream[k.z], stream[k.w]);
    let level = sampled(corners, weight, rate, style.streamOffset, style.streamScale);
    colour = mix(colour, ink, STREAM_OPACITY * lines(level, STREAM_WIDTH));
  }
  if (style.frontWidth > 0.0) {
    colour *= 1.0 - SHADE * style.frontLight * line(phase.x, phase.y, style.frontWidth + SHADE_WIDTH);
    colour = mix(colour, max(ink, vec3f(style.frontLight)), line(phase.x, phase.y, style.frontWidth));
  }
  return vec4f(colour, 1.0);
}
