import { Refusal } from "#shared/base/refusal.ts";
import type { Day } from "#shared/base/units.ts";
import type { DiagramView, NextDoor } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { neighboursOf } from "#shared/network/neighbours.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { shiftLogReducer } from "#shared/railway/shift-log/reducer.ts";
import type { ShiftLogState } from "#shared/railway/shift-log/state.ts";
import { Accounts } from "./accounts/accounts.ts";
import { Sessions } from "./accounts/sessions.ts";
import { announceEntries } from "./broadcast/announce.ts";
import { Catalogue } from "./catalogue/catalogue.ts";
import { Ledger } from "./ledger/ledger.ts";
import { PencilLog } from "./pencil/pencil-log.ts";
import { PencilSheet } from "./pencil/pencil-sheet.ts";
import { type Installation, loadInstallation } from "./platform/installation.ts";
import type { Platform } from "./platform/platform.ts";
import { LruCache } from "./store/lru-cache.ts";

const MAX_PENCIL_SHEETS = 64;

/** What one function instance keeps between calls: only caches, each checked against the store. */
export class Services {
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly catalogue: Catalogue;
  readonly shiftLog: Ledger<ShiftLogState>;
  private readonly ledgers = new Map<string, Ledger<DiagramState>>();
  private readonly pencilSheets = new LruCache<PencilSheet>(MAX_PENCIL_SHEETS);
  private identity: Installation | undefined;

  constructor(readonly platform: Platform) {
    this.accounts = new Accounts(platform);
    this.sessions = new Sessions(platform, this.accounts);
    this.catalogue = new Catalogue(platform);
    // Diagram ids never start with "_".
    this.shiftLog = new Ledger(platform, {
      record: "_shift-log",
      reducer: shiftLogReducer,
      dayAt: (now) => this.catalogue.dayAt(now),
    });
  }

  async installation(): Promise<Installation> {
    this.identity ??= await loadInstallation(this.platform.workingTable);
    return this.identity;
  }

  /** The installation's signature of a text, with the public key that checks it. */
  async sign(text: string): Promise<{ key: string; signature: string }> {
    const { publicKey, sign } = await this.installation();
    return { key: publicKey, signature: sign(text) };
  }

  /** A diagram's record. Refuses an id that no edition of the network has. */
  async diagram(id: string): Promise<Ledger<DiagramState>> {
    if (!this.ledgers.has(id) && !(await this.catalogue.hasDiagram(id)))
      throw new Refusal(404, "unknown-diagram", "There is no such diagram.");
    const ledger =
      this.ledgers.get(id) ??
      new Ledger(this.platform, {
        record: id,
        reducer: diagramReducer,
        dayAt: (now) => this.catalogue.dayAt(now),
        announce: (entries) => announceEntries(this, entries),
      });
    this.ledgers.set(id, ledger);
    return ledger;
  }

  async stateOf(diagram: string): Promise<DiagramState> {
    const ledger = await this.diagram(diagram);
    return (await ledger.current()).state;
  }

  async statesOf(diagrams: readonly { id: string }[]): Promise<Record<string, DiagramState>> {
    return Object.fromEntries(await Promise.all(diagrams.map(async ({ id }) => [id, await this.stateOf(id)])));
  }

  async nextDoorTo(diagram: string, now = this.platform.clock()): Promise<NextDoor[]> {
    const { network } = await this.catalogue.today(diagram, now);
    const read = async (other: string) => {
      const [state, { schedule }] = await Promise.all([this.stateOf(other), this.catalogue.today(other, now)]);
      return { diagram: other, state, schedule };
    };
    return Promise.all(neighboursOf(network, diagram).map(read));
  }

  /** A diagram's state, with today's network and schedule, and its neighbours. */
  async viewOf(diagram: string, now = this.platform.clock()): Promise<DiagramView> {
    const [state, nextDoor] = await Promise.all([this.stateOf(diagram), this.nextDoorTo(diagram, now)]);
    return { diagram, state, nextDoor, ...(await this.catalogue.today(diagram, now)) };
  }

  /** This instance's copy of a sheet's pencil. */
  async pencilSheet(diagram: string, day: Day): Promise<PencilSheet> {
    await this.diagram(diagram);
    const open = async () => new PencilSheet(new PencilLog(this.platform.workingTable, diagram, day));
    return this.pencilSheets.get(`${diagram} ${day}`, open);
  }
}
