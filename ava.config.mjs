export default { files: ['__test__/*.test.mjs'], workerThreads: false, timeout: '3m' };
