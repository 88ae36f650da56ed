export default {
  files: [
    'test/**/*.test.js',
    '!test/interop/**',
    '!test/data/**',
    '!test/browser/**',
    '!test/package/**',
    '!test/manual/**',
  ],
  timeout: '3m',
};
