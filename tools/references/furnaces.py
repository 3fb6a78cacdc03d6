"""Reference values for scenes/furnaces, by methods that share nothing with the solver. Needs NumPy and SciPy."""
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq


def box_front(x, width, height, contact, above, below, bottom=0.0):
    """steady-front and w-shaped-front: the zero of Kirchhoff's potential, as a Fourier series. Lengths in cm."""
    n = np.arange(1, 4001)
    q, p = n * np.pi / height, (2 * n - 1) * np.pi / width
    low, high = -below * contact, above * (height - contact)
    kink = -2 * (above - below) * np.sin(q * contact) / (height * q**2)
    kink *= (np.exp(q * (x - width / 2)) + np.exp(-q * (x + width / 2))) / (1 + np.exp(-q * width))
    wedge = -4 * bottom * np.cos(p * x) / (width * p**2 * (1 - np.exp(-2 * p * height)))

    def potential(y):
        decay = np.exp(-p * y) - np.exp(p * (y - 2 * height))
        return low + (high - low) * y / height + kink @ np.sin(q * y) + wedge @ decay

    return brentq(potential, 0, height)


def rod_front(latent, times, nodes=16, height=3.5):
    """swinging-rod: each phase is mapped to Chebyshev nodes that move with the front. Lengths in mm."""
    z = (1 - np.cos(np.pi * np.arange(nodes + 1) / nodes)) / 2
    weights = (-1.0) ** np.arange(nodes + 1) * np.r_[0.5, np.ones(nodes - 1), 0.5]
    d = np.outer(1 / weights, weights) / (z[:, None] - z + np.eye(nodes + 1))
    d -= np.diag(d.sum(axis=1))
    ks, kl = 7.12e6, 17.8e6

    def rate(t, state):
        s, rest = state[-1], height - state[-1]
        solid = np.r_[-20 + 5 * np.sin(2 * np.pi * t), state[: nodes - 1], 0]
        melt = np.r_[0, state[nodes - 1 : -1], 20]
        gs, gl = d @ solid / s, d @ melt / rest
        speed = (ks * gs[-1] - kl * gl[0]) / (5170 * latent)
        ds = ks / (5170 * 424) * (d @ gs) / s + speed * z * gs
        dl = kl / (5710 * 434) * (d @ gl) / rest + speed * (1 - z) * gl
        return np.r_[ds[1:-1], dl[1:-1], speed]

    start = np.r_[20 * (z[1:-1] - 1), 20 * z[1:-1], 2 * height / 7]
    return solve_ivp(rate, [0, times[-1]], start, "Radau", times, rtol=1e-8, atol=1e-10).y[-1]


def finned_store(per_mm, end):
    """finned-store: explicit enthalpy on cells whose faces follow the fin. Gives the melted share of the wax."""
    h = 1e-3 / per_mm
    x, y = np.meshgrid(*[(np.arange(round(mm * per_mm)) + 0.5) * h for mm in (24, 12)], indexing="ij")
    fin = (x < 18e-3) & (abs(y - 6e-3) < 1e-3)
    solid, liquid = np.where(fin, 7900 * 480, 860 * 1930), np.where(fin, 7900 * 480, 774.7 * 2218)
    latent = np.where(fin, 0, 860 * 243560)
    contacts = 2e-4 * (fin[1:] != fin[:-1]), 2e-4 * (fin[:, 1:] != fin[:, :-1])
    enthalpy = solid * (293.15 - 301.33)
    steps = int(end / (0.19 * h * h * 7900 * 480 / 16)) + 1
    for _ in range(steps):
        t = np.minimum(enthalpy, 0) / solid + np.maximum(enthalpy - latent, 0) / liquid
        f = np.clip(enthalpy / (860 * 243560), 0, 1)
        half = h / 2 / np.where(fin, 16, 0.35 + (0.147 - 0.35) * f)
        gain = np.zeros_like(t)
        gain[0] = (333.15 - 301.33 - t[0]) / half[0]
        across = np.diff(t, axis=0) / (half[1:] + half[:-1] + contacts[0])
        up = np.diff(t, axis=1) / (half[:, 1:] + half[:, :-1] + contacts[1])
        gain[:-1] += across
        gain[1:] -= across
        gain[:, :-1] += up
        gain[:, 1:] -= up
        enthalpy = enthalpy + gain * end / (steps * h)
    return f[~fin].mean()


if __name__ == "__main__":
    print("steady-front", [box_front(x, 5, 10, 5, 4, 1) - 5 for x in (0, 1.25)])
    for height in (1.25, 10):
        print("w-shaped-front", height, [box_front(x, 1, height, 0.6, 4, 1, 8) for x in (0, 0.4)])
    # A latent heat of 0 is approached, because the speed of the front is divided by it.
    for latent in (1e-2, 720, 7.2e5):
        print("swinging-rod", latent, rod_front(latent, [1.5, 2]))
    coarse, fine = (finned_store(per_mm, 180) for per_mm in (2, 4))
    print("finned-store, extrapolated at first order", 2 * fine - coarse)
