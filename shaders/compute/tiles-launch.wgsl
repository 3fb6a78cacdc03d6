// Turns the length of a tile list into the arguments of an indirect dispatch: one workgroup a tile.

@group(0) @binding(0) var<storage, read> tiles: array<f32>;
@group(0) @binding(1) var<storage, read_write> workgroups: array<u32, 3>;

@compute @workgroup_size(1)
fn main() {
  let count = u32(tiles[0]);
  workgroups = array(min(count, TILES_A_ROW), (count + TILES_A_ROW - 1u) / TILES_A_ROW, 1u);
}
