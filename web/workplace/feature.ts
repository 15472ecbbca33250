import type { Component } from "solid-js";
import type { DraggedBox } from "#shared/drawing/dragged-box.ts";
import type { Permission } from "#shared/ledger/roles.ts";
import type { Workplace } from "./workplace.ts";

/** What a form starts from. */
export interface FormStart {
  /** The box's diagram, else the selection's, else the first of which the user holds an area. */
  diagram: string;
  box?: DraggedBox;
  /** The id of what was selected, such as a train. */
  selected?: string;
  /** What followed the action's word on the command line. */
  typed: string;
}

/** Something to start: from the New menu, by its word on the command line, by its key, or from a dragged box. */
export interface Action {
  title: string;
  /** Its heading in the menu: "Authorities", "Conditions", "Trains", "Desk". */
  group: string;
  /** Lower-case letters, such as "tw". */
  word: string;
  /** Such as "Alt+W" or "F9". It works while the command line has the focus. */
  key?: string;
  permission: Permission;
  /** Whether to offer it when this box has been dragged. */
  fits?(box: DraggedBox, workplace: Workplace): boolean;
  /** Opens beside the sheet. */
  Form: Component<FormStart>;
}

/** A folding section of the panel beside the sheet. */
export interface Section {
  title: string;
  count?(workplace: Workplace): number;
  /** Unfolded until the user folds it. */
  open?: true;
  View: Component;
}

/** All that one folder adds to the page. */
export interface Feature {
  screens?: Screen[];
  actions?: Action[];
  sections?: Section[];
  /** Shown above the sections while something is selected. It renders nothing for an id that is not its own. */
  Details?: Component<{ id: string }>;
  /** Shown at the top of the panel, always. It renders nothing while it has nothing to say. */
  Lead?: Component;
  /** Shown across the top of the sheet, always. It renders nothing while it has nothing to say. */
  Banner?: Component;
}

export interface Screen {
  path: string;
  /** Its name in the menu. Without one it is reached only by links. */
  title?: string;
  permission: Permission;
  /** It is of use before any network has been imported. */
  beforeNetwork?: true;
  View: Component;
}
