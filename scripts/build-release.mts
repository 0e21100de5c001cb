// `build-release.mts TARGET FOLDER` builds one binary of a release. For Linux it needs release/requirements.txt.

import { buildBinary } from './release/binary.mjs';

const [target, folder] = process.argv.slice(2);
if (!target || !folder) throw new Error('Usage: build-release.mts TARGET FOLDER');
buildBinary(target, folder);
