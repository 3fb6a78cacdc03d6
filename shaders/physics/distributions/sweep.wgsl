// Moves the particles of one phase between classes; sweep.ts gives the scheme.

struct Swept { gain: f32, response: f32, moved: f32 }

// The first class whose upper face grows, or the last.
fn splitOf(phase: i32, row: i32, shift: f32) -> i32 {
  var low = 0;
  var high = CLASSES - 1;
  while (low < high) {
    let middle = (low + high) / 2;
    if (growth[slot(phase, middle + 1, row)] + shift > 0.0) { high = middle; } else { low = middle + 1; }
  }
  return low;
}

fn sweep(phase: i32, row: i32, shift: f32, born: f32, cradle: i32, commit: bool) -> Swept {
  let split = splitOf(phase, row, shift);
  var swept = Swept(born * ofClass(cradle, VOLUME), 0.0, 0.0);
  // What the last class visited on each side has sent down, and up.
  var sent = vec2f(0.0);
  for (var n = 0; n < CLASSES; n++) {
    let i = select(CLASSES - 1 - n, split + n, split + n < CLASSES);
    let k = slot(phase, i, row);
    let own = number[k];
    let sends = vec2(i <= split, i >= split);
    let reach = params.dt * vec2f(ofClass(i, REACH), select(0.0, ofClass(i + 1, REACH), i + 1 < CLASSES));
    let outwards = vec2f(-1.0, 1.0) * (vec2f(growth[k], growth[k + ROWS]) + shift);
    let courants = select(vec2f(0.0), max(outwards, vec2f(0.0)) * reach, sends);
    let taken = min(EXPLICIT_SHARE * courants, vec2f(MOST_EXPLICIT));
    let early = taken * (own + vec2f(-1.0, 1.0) * (1.0 - taken) * slopes[k]);
    let late = courants - taken;
    let stiffness = 1.0 + late.x + late.y;
    let inflow = select(sent.y, sent.x, i < split) + select(0.0, born, i == cradle);
    // The change is formed first, so that a class that barely moves is rounded once.
    let left = max(own + rounded(inflow - early.x - early.y), 0.0) / stiffness;
    let leaving = early + late * left;
    let volume = ofClass(i, VOLUME);
    let gaps = vec2f(volume - select(0.0, ofClass(max(i - 1, 0), VOLUME), i > 0), ofClass(i + 1, VOLUME) - volume);
    swept.gain += leaving.y * gaps.y - leaving.x * gaps.x;
    swept.response += max(left, own) / stiffness * select(reach.y * gaps.y, reach.x * gaps.x, i < split);
    swept.moved += (leaving.x + leaving.y) * volume;
    sent = select(sent, leaving, sends);
    if (commit) { number[k] = left; }
  }
  return swept;
}
