import { chromium } from 'playwright-core';
import { findTool } from './tools.js';

/** The Chromium on the PATH, kept from calling home. */
export function launchChromium() {
  return chromium.launch({
    executablePath: findTool('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
