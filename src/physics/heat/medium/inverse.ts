/** From a temperature back to the enthalpy, for any closure. */
import inverseWgsl from '../../../../shaders/physics/heat/medium/inverse.wgsl?raw';
import type { Part } from '../../../numerics/diffusion/law.ts';
import { joined } from '../../../numerics/diffusion/problem.ts';
import { storedEnthalpy } from '../curve.ts';
import type { Medium } from './medium.ts';

/** Changes are FINEST_CHANGE sinh(s), with s within REACH of 0. */
const [FINEST_CHANGE, REACH, BISECTIONS] = [1e-4, 30, 40];

/** It reads the kernel's own fields `enthalpy` and `remainder`. */
export function inverseOf({ thermal }: Medium): Part<(k: number, goal: number, weight: number) => number> {
  return {
    ...joined([thermal]),
    wgsl: inverseWgsl,
    constants: { FINEST_CHANGE, REACH },
    integers: { BISECTIONS },
    reference(arrays, functions) {
      const thermalOf = thermal.reference(arrays, functions);
      return (k, goal, weight) => {
        let [low, high] = [-REACH, REACH];
        for (let n = 0; n < BISECTIONS; n++) {
          const middle = (low + high) / 2;
          const [temperature, , f] = thermalOf(k, storedEnthalpy(arrays, k) + FINEST_CHANGE * Math.sinh(middle));
          if (temperature + weight * f <= goal) low = middle;
          else high = middle;
        }
        return FINEST_CHANGE * Math.sinh(low);
      };
    },
  };
}
