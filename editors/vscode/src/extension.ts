import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { verdictsNotification } from "./protocol";
import { VerdictPainter } from "./verdicts";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const painter = new VerdictPainter(context.extensionUri);
  const log = vscode.window.createOutputChannel("Lola");
  const restart = async (): Promise<void> => {
    await deactivate();
    await start(context.asAbsolutePath("dist/server/lola.dll"), painter, log);
  };

  context.subscriptions.push(painter, log, vscode.commands.registerCommand("lola.restart", restart));
  await restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.dispose();
  }
}

async function start(server: string, painter: VerdictPainter, outputChannel: vscode.OutputChannel): Promise<void> {
  const settings = () => vscode.workspace.getConfiguration("lola");
  const dotnet = settings().get("dotnetPath", "dotnet");
  if (!(await hasRuntime(dotnet))) {
    const advice = "Install it, or set lola.dotnetPath, and run 'Lola: Restart the Server'.";
    void vscode.window.showErrorMessage(`Lola needs .NET 8 or later, and '${dotnet}' does not start it. ${advice}`);
    return;
  }

  client = new LanguageClient(
    "lola",
    "Lola",
    { command: dotnet, args: [server, "lsp"] },
    {
      documentSelector: [
        { language: "lola", scheme: "file" },
        { language: "lola", scheme: "untitled" },
      ],
      outputChannel,
      initializationOptions: () => ({ drawsVerdicts: true, arithmetic: settings().get("arithmetic") }),
      synchronize: { configurationSection: "lola" },
      middleware: {
        // The server's one command writes the page with a plot, and gives its path.
        executeCommand: async (command, args, next) => showPlot(await next(command, args)),
      },
    },
  );
  client.onNotification(verdictsNotification, (verdicts) => painter.show(verdicts));
  client.onDidChangeState(({ newState }) => {
    if (newState === State.Stopped) {
      painter.clear();
    }
  });
  await client.start();
}

async function hasRuntime(dotnet: string): Promise<boolean> {
  try {
    const { stdout } = await promisify(execFile)(dotnet, ["--list-runtimes"]);
    return [...stdout.matchAll(/^Microsoft\.NETCore\.App (\d+)/gm)].some(([, major]) => Number(major) >= 8);
  } catch {
    return false;
  }
}

async function showPlot(page: unknown): Promise<void> {
  if (typeof page === "string") {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("lola.plot", "Lola trace", beside, { enableScripts: true, localResourceRoots: [] });
    // The page has its own colours, and the editor's would be mixed with them.
    const ownStyleOnly = '<script>document.getElementById("_defaultStyles")?.remove()</script>';
    panel.webview.html = (await readFile(page, "utf8")) + ownStyleOnly;
  }
}
