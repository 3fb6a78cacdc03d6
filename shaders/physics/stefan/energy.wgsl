// The volume of solid, the sensible heat, its size, and the superheat of solid far from any front and off the walls.

fn sample(i: i32, j: i32) -> vec4f {
  let k = at(i, j);
  let solid = 1.0 - liquidShare(i, j);
  let sensible = mix(1.0, C_SOLID, solid) * temperature[k];
  let volume = radius(f32(i) + 0.5) * DX * DY;
  let inside = phi[k] <= -REACH && i > 0 && j > 0 && i < NX - 1 && j < NY - 1;
  return vec4f(volume * vec3f(solid, sensible, abs(sensible)), select(0.0, temperature[k], inside));
}
