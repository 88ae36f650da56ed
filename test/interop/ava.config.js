export default { files: ['test/interop/*.test.js'], timeout: '10m' };
