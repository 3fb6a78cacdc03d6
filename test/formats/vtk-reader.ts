/** The arrays and the geometry of a .vti with inline binary data. */
export function readVti(text: string) {
  const arrays: Record<string, number[]> = {};
  for (const [, name, code] of text.matchAll(/<DataArray [^>]*Name="([^"]+)"[^>]*>([^<]*)</g)) {
    const bytes = Uint8Array.from(Buffer.from(code, 'base64'));
    if (new DataView(bytes.buffer).getBigUint64(0, true) !== BigInt(bytes.length - 8)) throw new Error('Bad header');
    arrays[name] = [...new Float64Array(bytes.buffer, 8)];
  }
  const numbers = (name: string) => new RegExp(`${name}="([^"]+)"`).exec(text)?.[1].split(' ').map(Number);
  return { arrays, extent: numbers('WholeExtent'), origin: numbers('Origin'), spacing: numbers('Spacing') };
}
