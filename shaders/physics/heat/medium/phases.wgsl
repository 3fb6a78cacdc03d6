fn run(i: i32, j: i32) {
  let k = at(i, j);
  let found = thermalOf(k, enthalpy[k], remainder[k]);
  temperature[k] = found.x;
  fraction[k] = found.z;
}
