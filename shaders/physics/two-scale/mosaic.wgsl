// The periodic cells side by side; mosaic.ts gives the layout.

fn columnOf(crystal: i32, i: i32) -> i32 {
  return crystal * PITCH + HALO + i;
}
