import { diagramBook } from "#shared/record/diagram-book.ts";
import type { DiagramState } from "#shared/record/diagram-state.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { Catalogue } from "./catalogue/catalogue.ts";
import { type Installation, loadInstallation } from "./installation.ts";
import { Accounts } from "./people/accounts.ts";
import { Sessions } from "./people/sessions.ts";
import type { Platform } from "./platform.ts";
import { Ledger } from "./record/ledger.ts";
import { announceEntries } from "./sync/announce.ts";

/** What one function instance keeps between calls: only caches, each checked against the store. */
export class Services {
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly catalogue: Catalogue;
  private readonly ledgers = new Map<string, Ledger<DiagramState>>();
  private identity: Installation | undefined;

  constructor(readonly platform: Platform) {
    this.accounts = new Accounts(platform);
    this.sessions = new Sessions(platform, this.accounts);
    this.catalogue = new Catalogue(platform);
  }

  async installation(): Promise<Installation> {
    this.identity ??= await loadInstallation(this.platform.workingTable);
    return this.identity;
  }

  /** A diagram's record. Refuses an id that no edition of the network has. */
  async diagram(id: string): Promise<Ledger<DiagramState>> {
    if (!this.ledgers.has(id) && !(await this.catalogue.hasDiagram(id)))
      throw new Refusal(404, "unknown-diagram", "There is no such diagram.");
    const ledger =
      this.ledgers.get(id) ??
      new Ledger(this.platform, {
        record: id,
        book: diagramBook,
        dayAt: (now) => this.catalogue.dayAt(now),
        announce: (entries) => announceEntries(this, entries),
      });
    this.ledgers.set(id, ledger);
    return ledger;
  }
}
