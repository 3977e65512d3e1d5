import { basename } from 'node:path';
import * as vscode from 'vscode';
import { LanguageClient, type Middleware } from 'vscode-languageclient/node';

const LANGUAGES = ['alloy', 'dash', 'dynalloy'];

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel('alloy2tla');
  const models = vscode.workspace.createFileSystemWatcher('**/*.{als,dsh,ver,dals}');
  const settings = vscode.workspace.onDidChangeConfiguration(async (change) => {
    if (change.affectsConfiguration('alloy2tla')) {
      await deactivate();
      await start(log, models);
    }
  });
  context.subscriptions.push(log, models, settings);
  await start(log, models);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.dispose();
  }
}

async function start(log: vscode.OutputChannel, models: vscode.FileSystemWatcher): Promise<void> {
  const settings = vscode.workspace.getConfiguration('alloy2tla');
  const command = settings.get('path', 'alloy2tla');
  client = new LanguageClient(
    'alloy2tla',
    { command, args: ['lsp', ...settings.get<string[]>('flags', [])] },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language })),
      synchronize: { fileEvents: models },
      outputChannel: log,
      middleware: reportsInPanels,
    },
  );
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(`Cannot start "${command} lsp". Set alloy2tla.path to the launcher.`);
  }
}

/** A report opens beside the model. A browser could not read it from a remote machine. */
const reportsInPanels: Middleware = {
  window: {
    showDocument: async (request) => {
      const file = vscode.Uri.parse(request.uri);
      const beside = vscode.ViewColumn.Beside;
      if (request.external) {
        const options = { enableScripts: true, retainContextWhenHidden: true };
        const panel = vscode.window.createWebviewPanel('alloy2tla.report', basename(file.path), beside, options);
        panel.webview.html = Buffer.from(await vscode.workspace.fs.readFile(file)).toString();
      } else {
        await vscode.window.showTextDocument(file, { viewColumn: beside });
      }
      return { success: true };
    },
  },
};
