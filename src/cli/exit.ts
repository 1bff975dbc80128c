export const EXIT = { ran: 0, ranWithFindings: 1, refused: 2, interrupted: 130 };
