/** The gallium scene as a case for buoyantBoussinesqPimpleFoam with OpenFOAM's enthalpy-porosity source. */
import { type Expression, evaluator } from '../../src/scene/expression/tree.ts';
import type { Scene } from '../../src/scene/scene.ts';

export interface Numerics {
  /** In seconds. The Courant number is held to 1 as well. */
  readonly longestStep: number;
  readonly outerCorrectors: number;
  readonly ranks: number;
}

interface Dictionary {
  readonly [key: string]: string | number | Dictionary;
}

function entries(dictionary: Dictionary): string {
  return Object.entries(dictionary)
    .map(([key, value]) => (typeof value === 'object' ? `${key}\n{\n${entries(value)}\n}` : `${key} ${value};`))
    .join('\n');
}

function constantOf(expression?: Expression): number {
  if (!expression) throw new TypeError('The scene must hold its left and right walls at a temperature');
  return evaluator(expression, [])();
}

function mesh({ domain: { size, cells } }: Scene): Dictionary {
  const corners = [0, 0.01].flatMap((z) => [
    `0 0 ${z}`,
    `${size[0]} 0 ${z}`,
    `${size.join(' ')} ${z}`,
    `0 ${size[1]} ${z}`,
  ]);
  const faces = { left: '(0 4 7 3)', right: '(1 2 6 5)', ends: '(0 1 5 4) (3 7 6 2)' };
  const patches = Object.entries(faces).map(([name, list]) => `${name} { type wall; faces (${list}); }`);
  return {
    vertices: `(${corners.map((corner) => `(${corner})`).join(' ')})`,
    blocks: `(hex (0 1 2 3 4 5 6 7) (${cells.join(' ')} 1) simpleGrading (1 1 1))`,
    boundary: `(${patches.join(' ')})`,
  };
}

function field(dimensions: string, initial: string | number, ends: Dictionary, left = ends, right = ends): Dictionary {
  const boundaryField = { left, right, ends, defaultFaces: { type: 'empty' } };
  return { dimensions: `[${dimensions}]`, internalField: `uniform ${initial}`, boundaryField };
}

/** By path: the class of each file and its contents. */
function dictionaries(scene: Scene, numerics: Numerics): Record<string, [string, Dictionary]> {
  const { heat, flow, time } = scene;
  if (!heat?.phaseChange || !flow?.buoyancy || !('thermalExpansion' in flow.buoyancy)) {
    throw new TypeError('The scene must melt and convect');
  }
  const held = (side: 'left' | 'right'): Dictionary => ({
    type: 'fixedValue',
    value: `uniform ${constantOf(heat.walls[side].temperature)}`,
  });
  const pressure = { solver: 'GAMG', smoother: 'DIC', tolerance: 1e-7 };
  const { solidus, latentHeat } = heat.phaseChange;
  const plain = (contents: Dictionary): [string, Dictionary] => ['dictionary', contents];
  return {
    'system/blockMeshDict': plain(mesh(scene)),
    'system/controlDict': plain({
      ...{ startFrom: 'startTime', startTime: 0, stopAt: 'endTime', endTime: time.end },
      ...{
        deltaT: Math.min(0.01, numerics.longestStep),
        adjustTimeStep: 'yes',
        maxCo: 1,
        maxDeltaT: numerics.longestStep,
      },
      ...{ writeControl: 'adjustableRunTime', writeInterval: time.end, writeFormat: 'ascii', writePrecision: 8 },
    }),
    'system/fvSchemes': plain({
      ddtSchemes: { default: 'Euler' },
      gradSchemes: { default: 'Gauss linear' },
      divSchemes: { default: 'Gauss linear', 'div(phi,T)': 'Gauss limitedLinear 1' },
      laplacianSchemes: { default: 'Gauss linear orthogonal' },
      interpolationSchemes: { default: 'linear' },
      snGradSchemes: { default: 'orthogonal' },
    }),
    'system/fvSolution': plain({
      solvers: {
        p_rgh: { ...pressure, relTol: 0.05 },
        p_rghFinal: { ...pressure, relTol: 0.01 },
        '"(U|T).*"': { solver: 'PBiCGStab', preconditioner: 'DILU', tolerance: 1e-8, relTol: 0.01 },
      },
      PIMPLE: {
        momentumPredictor: 'no',
        nOuterCorrectors: numerics.outerCorrectors,
        nCorrectors: 2,
        pRefCell: 0,
        pRefValue: 0,
      },
    }),
    'system/decomposeParDict': plain({
      numberOfSubdomains: numerics.ranks,
      method: 'simple',
      coeffs: { n: `(1 ${numerics.ranks} 1)` },
    }),
    'constant/g': [
      'uniformDimensionedVectorField',
      { dimensions: '[0 1 -2 0 0 0 0]', value: `(${flow.buoyancy.gravity.join(' ')} 0)` },
    ],
    'constant/turbulenceProperties': plain({ simulationType: 'laminar' }),
    'constant/transportProperties': plain({
      transportModel: 'Newtonian',
      nu: flow.viscosity / flow.density,
      beta: flow.buoyancy.thermalExpansion,
      TRef: solidus,
      Pr: (flow.viscosity * heat.heatCapacity.liquid) / heat.conductivity.liquid,
      Prt: 1,
    }),
    'constant/fvOptions': plain({
      melting: {
        ...{ type: 'solidificationMeltingSource', active: 'yes', selectionMode: 'all' },
        ...{ Tmelt: solidus, L: latentHeat, thermoMode: 'lookup', Cp: 'CpRef', CpRef: heat.heatCapacity.liquid },
        // The solver has the buoyancy already.
        ...{ beta: 0, rhoRef: 1, Cu: 1e5, q: 1e-3, relax: 0.9 },
      },
    }),
    '0/T': [
      'volScalarField',
      field(
        '0 0 0 1 0 0 0',
        constantOf(heat.initialTemperature),
        { type: 'zeroGradient' },
        held('left'),
        held('right'),
      ),
    ],
    '0/U': ['volVectorField', field('0 1 -1 0 0 0 0', '(0 0 0)', { type: 'noSlip' })],
    '0/p_rgh': [
      'volScalarField',
      field('0 2 -2 0 0 0 0', 0, { type: 'fixedFluxPressure', rho: 'rhok', value: 'uniform 0' }),
    ],
    '0/alphat': ['volScalarField', field('0 2 -1 0 0 0 0', 0, { type: 'calculated', value: 'uniform 0' })],
  };
}

/** The text of each file, by path. */
export function caseFiles(scene: Scene, numerics: Numerics): Map<string, string> {
  return new Map(
    Object.entries(dictionaries(scene, numerics)).map(([path, [kind, contents]]) => {
      const FoamFile = { version: '2.0', format: 'ascii', class: kind, object: path.split('/')[1] };
      return [path, `${entries({ FoamFile, ...contents })}\n`];
    }),
  );
}
