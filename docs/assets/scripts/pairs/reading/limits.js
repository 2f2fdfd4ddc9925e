// The largest input that the browser takes. The page "Check a pair" states these too.

export const MAX_BYTES = 20_000_000; // unpacked
export const MAX_ROWS = 500_000;
export const MAX_IMAGES = 2_000_000; // of all the orbits in a compact file
export const MAX_COLUMNS = 256;
export const MAX_DIGITS = 2000; // of a count
