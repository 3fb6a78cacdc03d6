"""The middle of scenes/alloys/mercury-cadmium-telluride.yaml as a radial problem, with none of Meltfront's code.

Explicit finite volumes on the scene's 32 cells. Each step looks the temperature up in the enthalpy curve of the cell's
own composition, under the lever rule. Run it with python3; it needs NumPy.
"""

import numpy as np

H, CELLS, ALLOY, DT = 0.25e-3, 32, 20, 0.0125
CAPACITY, LATENT, K_SOLID, K_LIQUID = 7530 * 250, 7530 * 130e3, 0.8, 1.9
QUARTZ_CAPACITY, K_QUARTZ = 2203 * 1045, 2.68
D_SOLID, D_LIQUID = 1e-11, 5e-9
# Degrees Celsius, liquid, solid.
DIAGRAM = np.array(
    [
        [670, 0, 0],
        [690, 0.0301, 0.128],
        [708.5, 0.0592, 0.2245],
        [730, 0.0943, 0.3215],
        [741.5, 0.1138, 0.366],
        [790, 0.2009, 0.53],
        [870, 0.362, 0.72],
    ]
)

levels = np.r_[600, np.arange(671, 830, 0.25)]
liquidus, solidus = (np.interp(levels, DIAGRAM[:, 0], DIAGRAM[:, n]) for n in (1, 2))
centres, faces = (np.arange(CELLS) + 0.5) * H, np.arange(CELLS + 1) * H


def state(enthalpy, mixture):
    """The temperature and the liquid fraction of the alloy's cells."""
    fractions = np.clip((solidus - mixture[:, None]) / (solidus - liquidus + 1e-30), 0, 1)
    curves = CAPACITY * levels + LATENT * fractions
    temperature = np.array([np.interp(each, curve, levels) for each, curve in zip(enthalpy, curves)])
    return temperature, np.clip((enthalpy - CAPACITY * temperature) / LATENT, 0, 1)


def gain(outward):
    """From the fluxes through the faces after the axis."""
    count = len(outward)
    return -DT * np.diff(np.r_[0, outward] * faces[: count + 1]) / (centres[:count] * H)


mixture = np.full(ALLOY, 0.2)
enthalpy = np.r_[np.full(ALLOY, CAPACITY * 820 + LATENT), np.full(CELLS - ALLOY, QUARTZ_CAPACITY * 820.0)]
for step in range(round(130 / DT)):
    inside, liquid = state(enthalpy[:ALLOY], mixture)
    temperature = np.r_[inside, enthalpy[ALLOY:] / QUARTZ_CAPACITY]
    if step == round(50 / DT):
        wall = (temperature - 650) / np.log(8e-3 / centres)
        print(f"At 50 s: onAxis {temperature[0]:.2f} degC, core {mixture[0]:.5f}, skin {mixture[-1]:.5f},", end=" ")
        print(f"wallProfile {wall[22] / wall[29]:.4f}")
    if liquid.max() < 1e-6:
        print(f"Frozen at {step * DT:.2f} s")
        break

    resistance = H / 2 / np.r_[K_SOLID + (K_LIQUID - K_SOLID) * liquid, np.full(CELLS - ALLOY, K_QUARTZ)]
    enthalpy += gain(-np.diff(np.r_[temperature, 650]) / (resistance + np.r_[resistance[1:], 0]))

    wet, dry = liquid > 1e-6, liquid < 1 - 1e-6
    in_liquid = np.where(dry, np.interp(inside, DIAGRAM[:, 0], DIAGRAM[:, 1]), mixture)
    in_solid = np.where(wet, np.interp(inside, DIAGRAM[:, 0], DIAGRAM[:, 2]), mixture)
    share = np.where(wet[1:] & wet[:-1], (liquid[1:] + liquid[:-1]) / 2, 0)
    flux = -(share * D_LIQUID * np.diff(in_liquid) + (1 - share) * D_SOLID * np.diff(in_solid)) / H
    mixture += gain(np.r_[flux, 0])
