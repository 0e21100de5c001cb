import base from '../../ava.config.mjs';

export default { ...base, files: ['__test__/install/*.test.mjs'], timeout: '20m' };
