export default { files: ['test/data/*.test.js'], timeout: '10m' };
