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
  /** The heading in the menu: "Authorities", "Conditions", "Trains", "Desk". */
  group: string;
  /** Lower-case letters, such as "tw". */
  word: string;
  /** Such as "Alt+W" or "F9". The key works while the command line has the focus. */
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
  /** Above the sections while something is selected. Renders nothing for another feature's id. */
  Details?: Component<{ id: string }>;
  /** Always mounted at the top of the panel. May render nothing. */
  Lead?: Component;
  /** Always mounted across the top of the sheet. May render nothing. */
  Banner?: Component;
}

export interface Screen {
  path: string;
  /** The name in the menu. A screen with no title is reached only by links. */
  title?: string;
  permission: Permission;
  /** The screen works before any network has been imported. */
  beforeNetwork?: true;
  View: Component;
}
