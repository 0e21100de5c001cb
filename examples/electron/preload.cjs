// All that the page may ask of the main process.
const { contextBridge, ipcRenderer } = require('electron');

contextBridge.exposeInMainWorld('store', {
  load: () => ipcRenderer.invoke('load'),
  save: (/** @type {string[]} */ history) => ipcRenderer.invoke('save', history),
});
