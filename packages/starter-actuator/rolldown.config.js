import { relative } from 'node:path';
import shared from '../../rolldown.config.js';
import { pageAssets } from './scripts/page-assets.js';

// Each file costs start-up time, so all that the entries share goes into one. The page stays apart, to be loaded late.
const codeSplitting = {
  groups: [{ name: 'actuator', test: (id) => !/page|src[\\/](index|data|scheduling)\.ts$/.test(relative('.', id)) }],
};

export default { ...shared, plugins: [pageAssets()], output: { ...shared.output, codeSplitting } };
