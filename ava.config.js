export default {
  files: ['test/**/*.test.js', '!test/interop/**', '!test/data/**', '!test/browser/**', '!test/package/**'],
  timeout: '3m',
};
