import { Refusal } from "#shared/base/refusal.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { Accounts } from "./accounts/accounts.ts";
import { Sessions } from "./accounts/sessions.ts";
import { announceEntries } from "./broadcast/announce.ts";
import { Catalogue } from "./catalogue/catalogue.ts";
import { Ledger } from "./ledger/ledger.ts";
import { type Installation, loadInstallation } from "./platform/installation.ts";
import type { Platform } from "./platform/platform.ts";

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
        reducer: diagramReducer,
        dayAt: (now) => this.catalogue.dayAt(now),
        announce: (entries) => announceEntries(this, entries),
      });
    this.ledgers.set(id, ledger);
    return ledger;
  }
}

export async function statesOf(services: Services, diagrams: string[]): Promise<Record<string, DiagramState>> {
  const stateOf = async (id: string) => [id, (await (await services.diagram(id)).current()).state] as const;
  return Object.fromEntries(await Promise.all(diagrams.map(stateOf)));
}
