import { type Command, NotificationType, type Position, type Range } from "vscode-languageclient/node";

export type State = "running" | "proved" | "reachable" | "violated" | "unreachable" | "unproved" | "vacuous";

/** The state of one `assert` or `cover`. docs/editor.md describes the members. */
export interface Verdict {
  id: string;
  range: Range;
  state: State;
  arithmetic?: string;
  label: string;
  values: { position: Position; text: string }[];
  plot?: Command;
}

export interface Verdicts {
  uri: string;
  versions: { uri: string; version: number }[];
  verdicts: Verdict[];
}

export const verdictsNotification = new NotificationType<Verdicts>("lola/verdicts");
