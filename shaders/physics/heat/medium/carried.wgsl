// What moves with the material, per volume: all the enthalpy if it is pulled, or else the sensible heat of the liquid.

fn run(i: i32, j: i32) {
  let k = at(i, j);
  if (PULLED) {
    carried[k] = pulledShare(materialAt(k)) * storageAt(k) * source[k];
  } else {
    carried[k] = solutalCapacity(k, true) * flowingHeat(source[k]);
  }
}
