// Classical nucleation; nucleation.ts gives the equations.

struct Nucleus { rate: f32, radius: f32 }

const TWO_PI = 6.28318530718;
const TINY = 1e-30;

fn nucleusOf(phase: i32, row: i32, saturation: f32, time: f32) -> Nucleus {
  let drive = saturation - propertyOf(phase, STRAIN, row);
  if (drive <= LEAST_DRIVE) { return Nucleus(0.0, 0.0); }
  let capillarity = propertyOf(phase, CAPILLARITY, row);
  let radius = capillarity / drive;
  if (JUMPS[phase] == 0.0 || time <= 0.0) { return Nucleus(0.0, radius); }
  var delay = 0.0;
  var available = 1.0;
  var most = 0.0;
  for (var e = 0; e < SOLUTES; e++) {
    delay += shareOf(phase, e) / max(diffusivities[e] * concentrations[e] * ATOMS_PER_PERCENT[e], TINY);
    available = min(available, concentrations[e] / max(contentOf(phase, e), TINY));
    most = max(most, shareOf(phase, e));
  }
  let area = TWO_PI * radius * radius;
  let sites = select(propertyOf(phase, SITES, row), 1.5 * available / (area * radius), CLUSTERED[phase] > 0.0);
  let root = sqrt(0.5 * capillarity * ATOMIC_VOLUMES[phase]);
  let frequency = 2.0 * root * JUMPS[phase] * most / delay;
  let barrier = area * capillarity / (3.0 * ATOMIC_VOLUMES[phase]);
  let wait = INCUBATIONS[phase] / max(root / area * frequency * time, TINY);
  return Nucleus(sites * frequency * exp(-barrier - wait), radius);
}
