import base from '../../ava.config.mjs';

export default { ...base, files: ['__test__/browser/*.test.mjs'] };
