// The editor runs here, in the main process. The sandboxed page gets only the other end of a port.
import { join } from 'node:path';
import { app, BrowserWindow, MessageChannelMain } from 'electron';
import { serve } from './shell.mjs';

void app.whenReady().then(() => {
  const window = new BrowserWindow({
    webPreferences: { preload: join(import.meta.dirname, 'preload.cjs'), sandbox: true },
  });
  // A page that is reloaded closes its port, and with it the editor, so each load gets its own.
  window.webContents.on('did-finish-load', () => {
    const { port1, port2 } = new MessageChannelMain();
    window.webContents.postMessage('keyline', null, [port2]);
    void serve(port1, join(app.getPath('userData'), 'history'));
  });
  return window.loadFile('index.html');
});

app.on('window-all-closed', () => app.quit());
