/** Every key of a scene. Each section declares its own settings, beside the code that reads them. */
import { z } from 'zod';
import type { EntryOf } from './entry.ts';
import { accretionKeys } from './sections/accretion.ts';
import { alloyKeys } from './sections/alloy.ts';
import { boundariesSchema } from './sections/boundaries.ts';
import { distributionsKeys } from './sections/distributions.ts';
import { domainSchema } from './sections/domain.ts';
import { expectationsSchema } from './sections/expectations.ts';
import { flowSchema } from './sections/flow.ts';
import { frontSchema } from './sections/front.ts';
import { heatKeys, initialSchema } from './sections/heat.ts';
import { materialSchema } from './sections/material.ts';
import { measuresSchema } from './sections/measures.ts';
import { porousKeys } from './sections/porous.ts';
import { precipitateKeys } from './sections/precipitate.ts';
import { scalarsKeys } from './sections/scalars.ts';
import { tableKeys } from './sections/tables.ts';
import { outputSchema, timeSchema } from './sections/time.ts';
import { twoScaleKeys } from './sections/two-scale.ts';
import { numeric, text } from './setting.ts';

export const FORMAT_VERSION = 1;

export const sceneSchema = z.strictObject({
  meltfront: z.number().describe(`The version of the format: start the file with "meltfront: ${FORMAT_VERSION}".`),
  title: text("Default: the file's base name.").optional(),
  description: text('What the scene shows.').optional(),
  source: text('Where the problem comes from.').optional(),
  parameters: z
    .record(z.string(), numeric('A constant, which may use other parameters.'))
    .describe('Named constants for use in any expression.')
    .optional(),
  ...tableKeys,
  domain: domainSchema,
  material: materialSchema.optional(),
  front: frontSchema.optional(),
  flow: flowSchema.optional(),
  ...heatKeys,
  ...alloyKeys,
  ...precipitateKeys,
  ...scalarsKeys,
  ...porousKeys,
  ...accretionKeys,
  ...distributionsKeys,
  ...twoScaleKeys,
  initial: initialSchema.optional(),
  boundaries: boundariesSchema.optional(),
  time: timeSchema,
  output: outputSchema.optional(),
  measure: measuresSchema.optional(),
  expect: expectationsSchema.optional(),
});

export type SceneEntry = EntryOf<typeof sceneSchema>;
