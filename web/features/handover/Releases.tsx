import { For, Show } from "solid-js";
import { openHandovers } from "#shared/model/handover.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { certifyRelease } from "#shared/print/certificate-pages.ts";
import { unsentReleases } from "#shared/railway/unsent.ts";
import { request } from "#web/live/api.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ownPack } from "./own-pack.ts";
import { CertificateButtons, PackButtons } from "./SaveButtons.tsx";

/** Areas that another installation controls. Whoever gave them gets the pack here. */
export function Releases() {
  const workplace = useWorkplace();
  const { shift, diagrams, network, me, clock } = workplace;
  const returning = () =>
    diagrams()
      .flatMap(({ state }) => openHandovers(state()))
      .flatMap(({ areas }) => areas);
  const recorded = (diagram: string) =>
    Object.values(workplace.situation(diagram).state.releases).filter(({ away }) =>
      away.some((area) => !returning().includes(area)),
    );
  const unsent = (diagram: string) => unsentReleases(shift.unsent()).filter((one) => one.diagram === diagram);
  return (
    <For each={diagrams()}>
      {({ id: diagram }) => (
        <>
          <For each={unsent(diagram)}>
            {({ id, areas, to, queuedAt: at, refused }) => (
              <section class="handover stack" aria-label="Released">
                <h2>Locked, and released to {to.name}</h2>
                <p>{areaNames(network(), areas)}. Send both files, then brief each item on the recorded call.</p>
                <p class="caution">
                  {refused
                    ? `The server refused the release: ${refused} Tell your Network Control Manager at once.`
                    : "The server has not heard yet. Their Network Control Manager must authorise the handover."}
                </p>
                <PackButtons
                  diagram={diagram}
                  make={() => ownPack(workplace, { diagram, areas, release: { id, to: to.installation, at } })}
                />
              </section>
            )}
          </For>
          <For each={recorded(diagram)}>
            {(release) => (
              <section class="handover stack" aria-label="Released">
                <h2>Released to another installation</h2>
                <p>
                  {areaNames(network(), release.away)} went to {release.to.name} at {release.to.installation}, on the
                  record at {clock(release.at)}.
                </p>
                <Show when={release.outgoing.user === me.user}>
                  <p class="muted">Send both files, then brief each item on the recorded call.</p>
                  <PackButtons
                    diagram={diagram}
                    make={() =>
                      request("GET /diagrams/{diagram}/releases/{release}/pack", {
                        params: { diagram, release: release.id },
                      })
                    }
                  />
                  <CertificateButtons certified={certifyRelease(network(), diagram, release)} />
                </Show>
              </section>
            )}
          </For>
        </>
      )}
    </For>
  );
}
