import * as vscode from "vscode";
import type { State, Verdict, Verdicts } from "./protocol";

/** Each look is the name of an icon, with the theme's colour for its label. */
const colours = {
  holds: "testing.iconPassed",
  fails: "editorError.foreground",
  open: "editorWarning.foreground",
  running: "editorCodeLens.foreground",
};

const looks: Record<State, keyof typeof colours> = {
  proved: "holds",
  reachable: "holds",
  violated: "fails",
  unreachable: "fails",
  unproved: "open",
  vacuous: "open",
  running: "running",
};

/** Draws verdicts in the margin and after their lines, and a trace's values beside the declarations. */
export class VerdictPainter implements vscode.Disposable {
  private readonly latest = new Map<string, Verdicts>();
  private readonly marks = new Map<string, vscode.TextEditorDecorationType>();
  private readonly values = vscode.window.createTextEditorDecorationType({
    after: {
      color: new vscode.ThemeColor("editor.foreground"),
      backgroundColor: new vscode.ThemeColor("editor.inlineValuesBackground"),
      margin: "0 0 0 2em",
    },
  });
  private readonly listeners: vscode.Disposable[];

  constructor(extension: vscode.Uri) {
    for (const [look, colour] of Object.entries(colours)) {
      const mark = vscode.window.createTextEditorDecorationType({
        gutterIconPath: vscode.Uri.joinPath(extension, "icons", `${look}.svg`),
        gutterIconSize: "contain",
        after: { color: new vscode.ThemeColor(colour), margin: "0 0 0 2em", fontStyle: "italic" },
      });
      this.marks.set(look, mark);
    }

    this.listeners = [
      vscode.workspace.onDidChangeTextDocument((change) => this.paintAfterChangeIn(change.document)),
      vscode.window.onDidChangeTextEditorSelection((change) => this.paintAfterChangeIn(change.textEditor.document)),
      vscode.workspace.onDidCloseTextDocument((document) => this.latest.delete(document.uri.toString())),
      vscode.window.onDidChangeVisibleTextEditors(() => this.paintAll()),
    ];
  }

  show(verdicts: Verdicts): void {
    this.latest.set(verdicts.uri, verdicts);
    this.paintAll();
  }

  clear(): void {
    this.latest.clear();
    this.paintAll();
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners, ...this.marks.values(), this.values).dispose();
  }

  private paintAfterChangeIn(document: vscode.TextDocument): void {
    if (document.languageId === "lola") {
      this.paintAll();
    }
  }

  private paintAll(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const known = this.latest.get(editor.document.uri.toString());
      this.paint(editor, known !== undefined && isCurrent(known) ? known.verdicts : []);
    }
  }

  private paint(editor: vscode.TextEditor, verdicts: Verdict[]): void {
    const after = (line: number, contentText: string): vscode.DecorationOptions => {
      const end = editor.document.validatePosition(new vscode.Position(line, Number.MAX_SAFE_INTEGER));
      return { range: new vscode.Range(end, end), renderOptions: { after: { contentText } } };
    };

    for (const [look, mark] of this.marks) {
      const alike = verdicts.filter((verdict) => looks[verdict.state] === look);
      const labels = alike.map((verdict) => after(verdict.range.start.line, verdict.label));
      editor.setDecorations(mark, labels);
    }

    const values = traceToShow(verdicts, editor.selection.active.line)?.values ?? [];
    const lines = values.map((line) => after(line.position.line, line.text));
    editor.setDecorations(this.values, lines);
  }
}

/** Whether the verdicts are about the text as it is now. An edit, in an import too, hides them before the server has seen it. */
function isCurrent(known: Verdicts): boolean {
  return known.versions.every(({ uri, version }) =>
    vscode.workspace.textDocuments.some((document) => document.uri.toString() === uri && document.version === version),
  );
}

/** The trace of the claim under the cursor, or else the first counterexample. */
function traceToShow(verdicts: Verdict[], line: number): Verdict | undefined {
  const traced = verdicts.filter((verdict) => verdict.values.length > 0);
  const underCursor = traced.find(({ range }) => range.start.line <= line && line <= range.end.line);
  return underCursor ?? traced.find((verdict) => verdict.state === "violated");
}
