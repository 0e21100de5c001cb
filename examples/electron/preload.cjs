// A port cannot cross the context bridge, but it can be posted to the page.
const { ipcRenderer } = require('electron');

ipcRenderer.on('keyline', ({ ports }) => window.postMessage('keyline', '*', ports));
