// Scratch space for the samplers that work a block at a time.
export const BLOCK = 256;
export const FIRST_SCRATCH = memory.data(BLOCK * 8, 16);
export const SECOND_SCRATCH = memory.data(BLOCK * 8, 16);
