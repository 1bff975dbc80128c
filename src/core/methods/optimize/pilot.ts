import { ladderTo, type Piloting } from '../piloting';

export const optimizePilot: Piloting = {
  ladder: () =>
    ladderTo(
      1,
      [0.02, 0.15].map((effort) => ({ changes: { effort }, size: effort })),
    ),
};
