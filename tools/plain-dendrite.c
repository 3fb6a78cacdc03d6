/*
 * Reference values for scenes/phase-field/pfhub-dendrite.yaml, by a method that shares nothing with the solver's:
 * the untransformed psi of the benchmark, with second-order fluxes on cell faces. Extrapolate in spacing^2.
 *
 *     cc -Ofast -march=native -fopenmp-simd tools/plain-dendrite.c -o plain-dendrite -lm
 *     ./plain-dendrite SPACING SIDE END [SEED_RADIUS ANISOTROPIC_TAU]
 *
 * SIDE may be less than the benchmark's 960 while the heat has not reached it; the rest counts as undisturbed.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BOX 960.0
#define D 10.0f
#define LAMBDA (D / 0.6267f)
#define FAR (-0.3f)
#define AT(i, j) (((j) + 1) * stride + (i) + 1)

static int n, stride;

static inline float width(float x, float y) {
  float product = x * y / (x * x + y * y + 1e-18f);
  return 1 + 0.05f * (1 - 8 * product * product);
}

/* W^2 psi_x - W W' psi_y. By symmetry it is also the flux along y, with x and y exchanged. */
static inline float flux(float x, float y) {
  float square = x * x + y * y + 1e-18f, w = width(x, y);
  return w * (w * x + 0.8f * (x * y / square) * ((x * x - y * y) / square) * y);
}

static double bulk(double psi, double u) {
  double s = psi * psi;
  return s * s / 4 - s / 2 + LAMBDA * u * psi * (1 - 2 * s / 3 + s * s / 5);
}

static void mirror(float *f) {
  for (int j = 0; j < n; j++) f[AT(-1, j)] = f[AT(0, j)], f[AT(n, j)] = f[AT(n - 1, j)];
  memcpy(f, f + stride, stride * sizeof *f);
  memcpy(f + (n + 1) * stride, f + n * stride, stride * sizeof *f);
}

static int solidCells(const float *psi, int row) {
  int count = 0;
  while (psi[AT(count, row)] > 0) count++;
  return count;
}

static void report(double time, double h, const float *psi, const float *heat) {
  double solid = 0, energy = bulk(-1, FAR) * BOX * BOX;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      const float *p = psi + AT(i, j);
      double x = (p[1] - p[-1]) / (2 * h), y = (p[stride] - p[-stride]) / (2 * h), w = width(x, y);
      solid += h * h * (1 + p[0]) / 2;
      energy += h * h * (w * w * (x * x + y * y) / 2 + bulk(p[0], FAR + heat[AT(i, j)]) - bulk(-1, FAR));
    }
  }
  int cells = solidCells(psi, 0);
  const float *last = psi + AT(cells - 1, 0);
  double tip = h * (cells - 0.5 + last[0] / (last[0] - last[1]));
  printf("t %g  tip %.2f  solid fraction %.6f  free energy %.0f\n", time, tip, solid / (BOX * BOX), energy);
}

int main(int count, char **words) {
  if (count != 4 && count != 6) return fputs("usage: SPACING SIDE END [SEED_RADIUS ANISOTROPIC_TAU]\n", stderr), 2;
  float h = atof(words[1]), seed = count == 6 ? atof(words[4]) : 8, varies = count == 6 ? atof(words[5]) : 1;
  n = lround(atof(words[2]) / h), stride = n + 2;
  float *fields[4];
  for (int f = 0; f < 4; f++) fields[f] = calloc(stride * stride, sizeof(float));
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      fields[0][AT(i, j)] = fields[1][AT(i, j)] = tanh((seed - h * hypot(i + 0.5, j + 0.5)) / sqrt(2));
    }
  }
  int stepsARow = ceil(500 / (0.3 * h * h / D)), steps = stepsARow * lround(atof(words[3]) / 500);
  float dt = 500.0 / stepsARow;
  for (int step = 0;; step++) {
    int now = step & 1;
    float *psi = fields[now], *heat = fields[2 + now];
    mirror(psi), mirror(heat);
    if (step % stepsARow == 0) report(500.0 * step / stepsARow, h, psi, heat);
    if (step == steps) return 0;
    /* psi is -1 well beyond the two arms. */
    int arm = fmin(n, solidCells(psi, 0) + 12 / h), flank = fmin(arm, arm / 2 + 12 / h);
    for (int j = 0; j < n; j++) {
      const float *restrict u = heat + AT(0, j), *restrict row = psi + AT(0, j);
      float *restrict nextU = fields[3 - now] + AT(0, j), *restrict nextPsi = fields[1 - now] + AT(0, j);
      for (int i = 0; i < n; i++) {
        float sides = u[i - 1] + u[i + 1] + u[i - stride] + u[i + stride] - 4 * u[i];
        float corners = u[i - 1 - stride] + u[i + 1 - stride] + u[i - 1 + stride] + u[i + 1 + stride] - 4 * u[i];
        nextU[i] = u[i] + D * dt / (6 * h * h) * (4 * sides + corners);
      }
      int length = j < flank ? arm : j < arm ? flank : 0;
#pragma omp simd
      for (int i = 0; i < length; i++) {
        const float *p = row + i;
        float x = p[1] - p[-1], y = p[stride] - p[-stride], w = width(x, y), mixed = 1 - p[0] * p[0];
        float spread = flux(p[1] - p[0], (y + p[stride + 1] - p[1 - stride]) / 4) -
                       flux(p[0] - p[-1], (y + p[stride - 1] - p[-1 - stride]) / 4) +
                       flux(p[stride] - p[0], (x + p[stride + 1] - p[stride - 1]) / 4) -
                       flux(p[0] - p[-stride], (x + p[1 - stride] - p[-1 - stride]) / 4);
        float rate = spread / (h * h) + (p[0] - LAMBDA * (FAR + u[i]) * mixed) * mixed;
        nextPsi[i] = p[0] + dt * rate / (1 + varies * (w * w - 1));
        nextU[i] += (nextPsi[i] - p[0]) / 2;
      }
    }
  }
}
