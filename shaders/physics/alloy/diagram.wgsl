// The phase diagram as straight pieces; diagram.ts describes them.

// `ratio` is d(solid)/d(liquid), `capacity` d(amount)/d(liquid), and `slope` d(shift)/d(liquid).
struct Tie { liquid: f32, solid: f32, ratio: f32, capacity: f32, shift: f32, slope: f32 }

// The tie line of solute n with pool x liquid + share x solid = amount.
fn tieOf(n: i32, amount: f32, pool: f32, share: f32) -> Tie {
  var piece = i32(FIRST_PIECE[n]);
  if (CURVED_DIAGRAM) {
    for (var next = piece + 1; next < i32(FIRST_PIECE[n + 1]); next++) {
      if (amount >= pool * PIECE_LIQUID[next] + share * PIECE_SOLID[next]) { piece = next; }
    }
  }
  let ratio = PIECE_RATIO[piece];
  let slope = PIECE_SLOPE[piece];
  let capacity = pool + share * ratio;
  let along = (amount - pool * PIECE_LIQUID[piece] - share * PIECE_SOLID[piece]) / capacity;
  return Tie(PIECE_LIQUID[piece] + along, PIECE_SOLID[piece] + ratio * along, ratio, capacity, PIECE_SHIFT[piece] + slope * along, slope);
}

// A solute's part of the liquidus, and of how that rises with the pool.
fn liquidusPart(tie: Tie) -> vec2f {
  return vec2f(tie.shift, max(tie.slope * (tie.solid - tie.liquid) / tie.capacity, 0.0));
}
