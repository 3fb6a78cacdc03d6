/*
 * Gallium melting by a method that shares nothing with Meltfront's flow solver, as a source of reference values:
 * velocity and pressure on a staggered grid, slight compressibility in place of a pressure solve, central differences,
 * and explicit steps in double precision. Solid and mush have the drag of Brent, Voller & Reid (1988).
 *
 *     cc -Ofast -march=native -o plain-gallium tools/plain-gallium.c -lm && ./plain-gallium 224 160 120
 *
 * The arguments are the cells each way, the end in seconds, and optionally the speed of sound in m/s.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Temperatures count from the melting point. Enthalpy is in kelvin, and pressure and drag are per density. */
static const double WIDTH = 0.0889, HEIGHT = 0.0635, HOT = 8.22, COLD = -1.48;
static const double DIFFUSIVITY = 32 / (6093 * 381.5), VISCOSITY = 1.81e-3 / 6093, LATENT = 80160 / 381.5;
static const double LIFT = 9.81 * 1.2e-4, DRAG = 1.6e6 / 6093;

int main(int count, char **arguments) {
  if (count < 4) return fputs("usage: plain-gallium NX NY END [SOUND]\n", stderr), 2;
  const int nx = atoi(arguments[1]), ny = atoi(arguments[2]), s = ny + 2, size = (nx + 3) * s;
  const double end = atof(arguments[3]), sound = count > 4 ? atof(arguments[4]) : 0.3;
  const double dx = WIDTH / nx, dy = HEIGHT / ny, h = fmin(dx, dy);
  const long stepsAMinute = ceil(60 / fmin(0.5 * h / sound, 0.2 * h * h / DIFFUSIVITY));
  const double dt = 60.0 / stepsAMinute;

  /* Cell (i, j) is at i s + j, from 1. u lies on its west face and v on its south face. */
  double *fields = calloc(12 * size, sizeof(double));
  double *restrict enthalpy = fields, *restrict t = fields + size, *restrict drag = fields + 2 * size;
  double *restrict u = fields + 3 * size, *restrict v = fields + 4 * size, *restrict p = fields + 5 * size;
  double *restrict rateU = fields + 6 * size, *restrict rateV = fields + 7 * size, *restrict shear = fields + 8 * size;
  double *restrict lastU = fields + 9 * size, *restrict lastV = fields + 10 * size, *restrict push = fields + 11 * size;
  for (int k = 0; k < size; k++) enthalpy[k] = t[k] = COLD;

  /* The flow is stepped as far as the first column with no liquid. */
  int reach = 1;
  for (long step = 1; step <= lround(end / dt); step++) {
    for (int j = 1; j <= ny; j++) {
      t[j] = 2 * HOT - t[s + j];
      t[(nx + 1) * s + j] = 2 * COLD - t[nx * s + j];
      v[j] = -v[s + j];
      if (enthalpy[reach * s + j] > 0 && reach < nx) reach++;
    }
    for (int k = s; k <= nx * s; k += s) {
      t[k] = t[k + 1], t[k + ny + 1] = t[k + ny];
      u[k] = -u[k + 1], u[k + ny + 1] = -u[k + ny];
    }
    for (int i = 1; i <= nx; i++) {
      for (int k = i * s + 1; k <= i * s + ny; k++) {
        const double west = t[k - s] - t[k], east = t[k + s] - t[k], south = t[k - 1] - t[k], north = t[k + 1] - t[k];
        const double carried = (u[k] * west - u[k + s] * east) / (2 * dx) + (v[k] * south - v[k + 1] * north) / (2 * dy);
        enthalpy[k] += dt * (carried + DIFFUSIVITY * ((west + east) / (dx * dx) + (south + north) / (dy * dy)));
      }
    }
    for (int k = s; k < (nx + 1) * s; k++) {
      t[k] = enthalpy[k] < 0 ? enthalpy[k] : enthalpy[k] > LATENT ? enthalpy[k] - LATENT : 0;
    }

    for (int i = 1; i <= reach + 1; i++) {
      for (int k = i * s + 1; k <= i * s + ny + 1; k++) shear[k] = (u[k] + u[k - 1]) * (v[k] + v[k - s]) / 4;
    }
    for (int i = 1; i <= reach; i++) {
      for (int k = i * s + 1; k <= i * s + ny; k++) {
        const double f = enthalpy[k] < 0 ? 0 : enthalpy[k] > LATENT ? 1 : enthalpy[k] / LATENT;
        drag[k] = DRAG * (1 - f) * (1 - f) / (f * f * f + 1e-3);
        const double squeeze = -sound * sound * dt * ((u[k + s] - u[k]) / dx + (v[k + 1] - v[k]) / dy);
        p[k] += squeeze;
        /* Looking a little ahead damps sound. */
        push[k] = p[k] + 0.3 * squeeze;
        const double east = u[k + s] + u[k], west = u[k] + u[k - s], north = v[k + 1] + v[k], south = v[k] + v[k - 1];
        const double buoyancy = LIFT * ((t[k] > 0 ? t[k] : 0) + (t[k - 1] > 0 ? t[k - 1] : 0)) / 2;
        rateU[k] = (west * west - east * east) / (4 * dx) + (shear[k] - shear[k + 1]) / dy +
                   VISCOSITY * ((u[k + s] - 2 * u[k] + u[k - s]) / (dx * dx) + (u[k + 1] - 2 * u[k] + u[k - 1]) / (dy * dy));
        rateV[k] = (south * south - north * north) / (4 * dy) + (shear[k] - shear[k + s]) / dx + buoyancy +
                   VISCOSITY * ((v[k + s] - 2 * v[k] + v[k - s]) / (dx * dx) + (v[k + 1] - 2 * v[k] + v[k - 1]) / (dy * dy));
      }
    }
    /* Adams-Bashforth, with the drag implicit. */
    for (int i = 1; i <= reach; i++) {
      for (int k = i * s + 1; i > 1 && k <= i * s + ny; k++) {
        const double rate = 1.5 * rateU[k] - 0.5 * lastU[k] + (push[k - s] - push[k]) / dx;
        u[k] = (u[k] + dt * rate) / (1 + dt * (drag[k - s] + drag[k]) / 2);
        lastU[k] = rateU[k];
      }
      for (int k = i * s + 2; k <= i * s + ny; k++) {
        const double rate = 1.5 * rateV[k] - 0.5 * lastV[k] + (push[k - 1] - push[k]) / dy;
        v[k] = (v[k] + dt * rate) / (1 + dt * (drag[k - 1] + drag[k]) / 2);
        lastV[k] = rateV[k];
      }
    }

    if (step % stepsAMinute != 0) continue;
    double melted = 0;
    for (int i = 1; i <= nx; i++) for (int j = 1; j <= ny; j++) melted += fmin(fmax(enthalpy[i * s + j] / LATENT, 0), 1);
    printf("t = %.0f s, melted %.5f\n", step * dt, melted / (nx * ny));
    fflush(stdout);
  }
  free(fields);
  return 0;
}
