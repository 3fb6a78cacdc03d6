"""The reference values of scenes/alloy-fronts/steady-cells.yaml, by a boundary integral. Needs NumPy and SciPy.

With equal diffusivities the flux grad c + P c e_y is continuous across a steady front, so c is the double layer of its
own jump (1 - k) c_melt, under the Green's function exp(-P y / 2) K0(P r / 2) / (2 pi). The unknowns are the height
of the tip, the length of one period of the front, and the sine series of its slope angle along that length.
"""
import numpy as np
from scipy.optimize import least_squares
from scipy.special import k0, k1

P, K, SLOPE, GRADIENT, GAMMA = 0.49, 0.4, -1.67e-4, 4.5e-5, 8.2e-7
WAVELENGTH = 2 * np.pi / 1.3692 / 4
IMAGES = WAVELENGTH * np.arange(-40, 41)


def front(unknowns, points):
    """Places, unit tangents and curvatures at equal steps from the tip, and the width that they span."""
    tip, length, sines = unknowns[0], unknowns[1], unknowns[2:]
    s = np.arange(points) * length / points
    waves = 2 * np.pi / length * np.arange(1, len(sines) + 1)
    tangent = np.exp(-1j * np.sin(np.outer(s, waves)) @ sines)
    spectrum = np.fft.fft(tangent)
    rates = 2j * np.pi * np.fft.fftfreq(points, length / points)
    periodic = np.fft.ifft(np.concatenate([[0], spectrum[1:] / rates[1:]]))
    drift = spectrum[0].real / points
    place = drift * s + periodic - periodic[0] + 1j * tip
    return place, tangent, np.cos(np.outer(s, waves)) @ (waves * sines), drift * length


def misfit(unknowns, points):
    place, tangent, curvature, width = front(unknowns, points)
    step, normal = unknowns[1] / points, 1j * tangent
    melt = 1 / K + (GRADIENT * place.imag + GAMMA * curvature) / SLOPE
    rows = np.arange(0, points // 2 + 1, 2)
    gap = place[rows, None, None] - place[None, :, None] + IMAGES
    own = gap == 0
    # This distance makes the trapezium rule right for a logarithm.
    r = np.where(own, step / (2 * np.pi), abs(gap))
    facing = (gap * normal.conj()[:, None]).real / r
    kernel = P / 2 * np.exp(-P * gap.imag / 2) * (normal.imag[:, None] * k0(P * r / 2) + facing * k1(P * r / 2))
    kernel = kernel.sum(axis=2) - own.any(axis=2) * curvature / 2
    mean = 1 + step / (2 * np.pi) * kernel @ ((1 - K) * melt)
    return np.append(mean - (1 + K) / 2 * melt[rows], width - WAVELENGTH)


unknowns = np.array([1.05, 2.7, 1.5])
for modes in (8, 16, 24):
    unknowns = np.pad(unknowns, (0, modes + 2 - len(unknowns)))
    fit = least_squares(misfit, unknowns, args=(6 * modes,), method="lm", max_nfev=600)
    unknowns = fit.x
    heights = front(unknowns, 6 * modes)[0].imag
    print(f"{modes} modes: tip {heights.max():.5f}, depth {np.ptp(heights):.5f}, misfit {abs(fit.fun).max():.1e}")
