// Functions of user expressions that WGSL lacks, or leaves undefined for some arguments.

fn modulo(a: f32, b: f32) -> f32 {
  return a - b * floor(a / b);
}

fn power(base: f32, exponent: f32) -> f32 {
  if (exponent == 0.0) { return 1.0; }
  if (exponent == 2.0) { return base * base; }
  if (exponent == 3.0) { return base * base * base; }
  if (base == 0.0) { return select(notANumber(), 0.0, exponent > 0.0); }
  let size = pow(abs(base), exponent);
  if (base > 0.0) { return size; }
  if (exponent != floor(exponent)) { return notANumber(); }
  return select(size, -size, modulo(exponent, 2.0) == 1.0);
}

// Some drivers overflow inside tanh.
fn boundedTanh(x: f32) -> f32 {
  return tanh(clamp(x, -15.0, 15.0));
}

fn angleOf(y: f32, x: f32) -> f32 {
  if (x == 0.0) { return sign(y) * 1.57079633; }
  if (y == 0.0) { return select(0.0, 3.14159265, x < 0.0); }
  return atan2(y, x);
}

const ERF_SERIES_LIMIT = 1.25f;

fn erfSeries(x: f32) -> f32 {
  var series = 1.0;
  for (var n = 14; n >= 1; n--) { series = 1.0 + series * 2.0 * x * x / f32(2 * n + 1); }
  return 1.12837917 * exp(-x * x) * x * series;
}

// Laplace's continued fraction.
fn erfcTail(x: f32) -> f32 {
  var fraction = x;
  for (var n = 28; n >= 1; n--) { fraction = x + 0.5 * f32(n) / fraction; }
  return 0.564189584 * exp(-x * x) / fraction;
}

fn erf(x: f32) -> f32 {
  if (abs(x) < ERF_SERIES_LIMIT) { return erfSeries(x); }
  return sign(x) * (1.0 - erfcTail(abs(x)));
}

fn erfc(x: f32) -> f32 {
  if (x >= ERF_SERIES_LIMIT) { return erfcTail(x); }
  return 1.0 - erf(x);
}

fn cosineTo(sine: f32) -> f32 {
  return sqrt((1.0 - sine) * (1.0 + sine));
}
