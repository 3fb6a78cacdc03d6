// Whether (i, j) lies beyond a wall that heat may cross. The ring holds that wall's temperature.
fn onOpenWall(i: i32, j: i32) -> bool {
  return (LEFT_CONDUCTS && i < 0) || (RIGHT_CONDUCTS && i >= NX) || (BOTTOM_CONDUCTS && j < 0) || (TOP_CONDUCTS && j >= NY);
}
