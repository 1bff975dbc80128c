// `npm run package`: leaves a .vsix in the project's root.
import { main } from './lib/programs.mjs';
import { makeVsix } from './lib/vsix.mjs';

await main(makeVsix);
