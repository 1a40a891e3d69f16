// Starts `tutti lsp` for the languages in package.json, and again when its settings change.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start(languages, watcher) {
  const settings = vscode.workspace.getConfiguration("tutti");
  const command = settings.get("path");
  const next = new LanguageClient(
    "tutti",
    "Tutti",
    { command, args: ["lsp", ...settings.get("arguments")] },
    {
      documentSelector: languages.flatMap(({ id }) =>
        ["file", "untitled"].map((scheme) => ({ scheme, language: id }))),
      synchronize: { fileEvents: watcher },
    });
  try {
    await next.start();
    client = next;
  } catch {
    vscode.window.showErrorMessage(
      `Cannot start '${command} lsp'. Install Tutti, or set 'tutti.path' to where it is.`);
  }
}

async function stop() {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.stop();
}

function activate(context) {
  const { languages } = context.extension.packageJSON.contributes;
  const extensions = languages.flatMap((language) => language.extensions);
  const watcher = vscode.workspace.createFileSystemWatcher(`**/*{${extensions.join(",")}}`);
  // A chain, so that two quick changes cannot start two servers.
  let started = start(languages, watcher);
  context.subscriptions.push(watcher, vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("tutti"))
      started = started.then(stop).finally(() => start(languages, watcher));
  }));
  return started;
}

module.exports = { activate, deactivate: stop };
