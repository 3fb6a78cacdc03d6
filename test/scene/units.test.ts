import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression } from '../../src/scene/expression/parser.ts';
import { constant } from '../../src/scene/expression/tree.ts';
import { SEEDED, valueAt } from './support.ts';

/** The size in SI and the powers of kg, m, s and K. Each of `names` stands for 2. */
function read(text: string, names: string[] = []): { size: number; powers?: number[] } {
  const { tree, dimension } = parseExpression(text, { names, resolve: () => ({ tree: constant(2) }) });
  return { size: valueAt(tree), powers: dimension?.map((power) => power + 0) };
}

const SPELLINGS: [string[], number, number[]][] = [
  [['88.9 mm', '8.89cm', '3.5 in', '88900 µm', '88900 micron'], 0.0889, [0, 1, 0, 0]],
  [['1.5 h', '90 min', '1 h + 30 min', '5.4e6 ms'], 5400, [0, 0, 1, 0]],
  [['30 degC', '30°C', '30 deg C', '86 degF', '303.15 K'], 303.15, [0, 0, 0, 1]],
  [['-40 degC', '−40 °F'], 233.15, [0, 0, 0, 1]],
  [['6 g/cm^3', '6 g/cc', '6000 kg/m3', '6000 kg/m³', '6000 kg m-3', '6*10^3 kg/m^3'], 6000, [1, -3, 0, 0]],
  [['32 W/(m K)', '32 W/m/K', '32 W/m K', '32 W/m·K', '32 W/m/degC', '32 W m^-1 K^-1'], 32, [1, 1, -3, -1]],
  [['32 W/mK', '32 W/m-K', '32 W m-1 K-1', '32 W/m°C', '0.32 W/cmK'], 32, [1, 1, -3, -1]],
  [['4184 J/kgK', '4.184 kJ/(kg K)', '1 cal/g/K', '4184 J kg⁻¹ K⁻¹'], 4184, [0, 2, -2, -1]],
  [['10 W/m2K', '10 W/m^2/K', '10 W/m2-K'], 10, [1, 0, -3, -1]],
  [['2 mPa s', '2 mPas', '2 cP', '2e-3 Pa-s', '2e-3 kg/m/s'], 2e-3, [1, -1, -1, 0]],
  [['1e-4 1/K', '1e-4/K', '1e-4 K-1', '1e-4/degC', '100 ppm/K'], 1e-4, [0, 0, 0, -1]],
  [['2×10⁻³ mm', '2 x 10^-3 mm', '2*10^-6 m'], 2e-6, [0, 1, 0, 0]],
  [['10^2 degC', '1*10^2 degC'], 373.15, [0, 0, 0, 1]],
  [['5 mK'], 5e-3, [0, 0, 0, 1]],
  [['4%', '4 %'], 0.04, [0, 0, 0, 0]],
];

test.each(SPELLINGS.flatMap(([texts, size, powers]) => texts.map((text) => [text, size, powers] as const)))(
  '%s is %d in SI',
  (text, size, powers) => {
    expect(read(text).size / size).toBeCloseTo(1, 12);
    expect(read(text).powers).toEqual(powers);
  },
);

test('arithmetic is not mistaken for a unit', () => {
  expect(read('10 mm-1 mm').size).toBeCloseTo(0.009, 15);
  expect(read('20 degC-1').size).toBeCloseTo(292.15, 12);
  expect(read('3 m-h', ['h']).size).toBe(1);
  expect(read('1/L', ['L']).size).toBe(0.5);
  expect(read('1/K', ['K']).size).toBe(0.5);
});

test('a symbol that is both a unit and a parameter is refused inside a formula', () => {
  expect(() => read('1 + 3 h', ['h'])).toThrow('both a unit and a name');
});

const unit = fc.constantFrom<[string, number, number[]]>(
  ['mm', 1e-3, [0, 1, 0, 0]],
  ['ft', 0.3048, [0, 1, 0, 0]],
  ['g', 1e-3, [1, 0, 0, 0]],
  ['min', 60, [0, 0, 1, 0]],
  ['K', 1, [0, 0, 0, 1]],
  ['kW', 1e3, [1, 2, -3, 0]],
  ['MJ', 1e6, [1, 2, -2, 0]],
  ['mPa', 1e-3, [1, -1, -2, 0]],
);

test('a compound unit multiplies the sizes and adds the powers of its parts, however it is written', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9999 }), unit, unit, unit, fc.constantFrom(2, 3), (value, a, b, c, n) => {
      const size = (value * a[1]) / (b[1] ** n * c[1]);
      const powers = a[2].map((power, base) => power - n * b[2][base] - c[2][base] + 0);
      for (const below of [`/(${b[0]}^${n} ${c[0]})`, `/${b[0]}${n}/${c[0]}`, ` ${b[0]}^-${n} ${c[0]}^-1`]) {
        const quantity = read(`${value} ${a[0]}${below}`);
        expect(quantity.size / size).toBeCloseTo(1, 12);
        expect(quantity.powers).toEqual(powers);
      }
    }),
    SEEDED,
  );
});

test('Celsius and Fahrenheit agree with kelvin on both sides of zero', () => {
  fc.assert(
    fc.property(fc.integer({ min: -273, max: 3000 }), (celsius) => {
      expect(read(`${celsius} degC`).size).toBeCloseTo(celsius + 273.15, 10);
      expect(read(`${1.8 * celsius + 32} degF`).size).toBeCloseTo(celsius + 273.15, 10);
    }),
    SEEDED,
  );
});
