// A user's program. scripts/check-package.js compiles and runs it against the installed package.
import type * as Current from "plotline/client";
import { Plotline } from "plotline/client";
import type * as Released from "./released/client/index.js";

export async function run(url: string) {
  const plotline = await Plotline.signIn({ url, username: "tc2", password: "plotline-demo" });
  const { entry } = await plotline.send("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
  for await (const seen of plotline.follow("waikato"))
    if (seen.entry.n === entry) return seen.state.holders.waikato?.user;
}

export function mistakes(plotline: Plotline) {
  // @ts-expect-error: there is no such command.
  plotline.send("waikato", "sing-on", { desk: "waikato", areas: [] });
  // @ts-expect-error: there is no such field.
  plotline.send("waikato", "cancel-train", { train: "231", reasons: "No crew" });
  // @ts-expect-error: only the server sends it.
  plotline.send("waikato", "end-mandate", { id: "log-2" });
}

// What a program could pass to the released client it can still pass, and what it was given it is still given.
type Fits<Given extends Wanted, Wanted> = Given;
type Reads = "network" | "schedule" | "follow";
export type StillOffered = [
  Fits<keyof typeof Released, keyof typeof Current>,
  Fits<Released.CommandBodies, Pick<Current.CommandBodies, keyof Released.CommandBodies>>,
  Fits<Released.PlotlineOptions, Current.PlotlineOptions>,
  Fits<Released.FollowOptions, Current.FollowOptions>,
  Fits<Pick<Current.Plotline, Reads>, Pick<Released.Plotline, Reads>>,
  Fits<Current.Followed, Released.Followed>,
  Fits<Current.DiagramState, Released.DiagramState>,
  Fits<Current.Entry, Released.Entry>,
  Fits<Current.Inked, Released.Inked>,
  Fits<Current.Network, Released.Network>,
  Fits<Current.Run, Released.Run>,
  Fits<Current.Refusal, Released.Refusal>,
  Fits<Current.NoAnswer, Released.NoAnswer>,
];
