export default { files: ['test/manual/*.test.js'], timeout: '10m' };
