/** Enough that a small part of the colour bar shows no bands. */
export const PALETTE_SIZE = 1024;

/** The constants of both painters. Widths are in the page's pixels. */
export const INK = {
  /** Of the colour bar. */
  ENTRY: 1 / (PALETTE_SIZE - 1),
  NEAR_PIVOT: 0.04,
  /** Lines are dark on a colour with more green than this. */
  LIGHT: 0.59,
  /** A smaller change over a pixel is round-off in a uniform field. */
  FLAT: 2e-5,
  /** Lines closer than this many pixels begin to fade. */
  CROWDED: 4,
  ISOTHERM_WIDTH: 0.8,
  ISOTHERM_OPACITY: 0.28,
  STREAM_WIDTH: 1.1,
  STREAM_OPACITY: 0.6,
  /** The dark edge of the front's white line. */
  SHADE: 0.6,
  SHADE_WIDTH: 2,
} as const;
