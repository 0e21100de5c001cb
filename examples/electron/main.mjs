// The editor runs in the sandboxed page. This process only gives it the user's init file, and keeps its history.
// `npm install` and `npm start` in this folder run it, once Keyline is built.
import { join } from 'node:path';
import { app, BrowserWindow, ipcMain } from 'electron';
import { storeIn } from './store.mjs';

void app.whenReady().then(() => {
  const store = storeIn(
    process.env.INPUTRC ?? join(app.getPath('home'), '.inputrc'),
    app.getPath('userData'),
  );
  ipcMain.handle('load', () => store.load());
  ipcMain.handle('save', (_event, history) => store.save(history));
  const window = new BrowserWindow({
    webPreferences: { preload: join(import.meta.dirname, 'preload.cjs'), sandbox: true },
  });
  return window.loadFile('index.html');
});

app.on('window-all-closed', () => app.quit());
