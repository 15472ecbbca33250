import { createMemo, For, Show } from "solid-js";
import { counted } from "#shared/import/import-log.ts";
import type { UnplacedStations } from "#shared/import/timetable/stations.ts";
import type { Network } from "#shared/network/network.ts";
import { fileAndRowText } from "./Importing.tsx";

/** No place's id has a space. */
const UNSETTLED = "not settled";
const OFF_THE_RAILWAY = "";
/** Every row offers every place, so a national feed's stations come a batch at a time. */
const MOST_UNMATCHED_SHOWN = 60;

interface StationsProps extends UnplacedStations {
  network: Network;
  /** What has been chosen on this screen: a place's id, or nothing for a station that is off this railway. */
  matches: ReadonlyMap<string, string>;
  onMatch(matches: [station: string, place: string][]): void;
}

/** The stations that their names do not place, each with a choice of place. */
export function Stations(props: StationsProps) {
  const places = createMemo(() => {
    const all = props.network.lines.flatMap((line) => line.places.map((place) => ({ ...place, line: line.name })));
    return [...new Map(all.map((place) => [place.id, place])).values()].sort((a, b) => a.name.localeCompare(b.name));
  });
  const unmatched = createMemo(() => new Map(props.unmatched.map((station) => [station.name, station])));
  const settled = createMemo(() => new Map(props.settled.map(({ name, place }) => [name, place ?? OFF_THE_RAILWAY])));
  const choiceFor = (name: string) => props.matches.get(name) ?? settled().get(name) ?? UNSETTLED;
  const unsettled = () => [...unmatched().keys()].filter((name) => choiceFor(name) === UNSETTLED);
  const names = createMemo(() => {
    const suggested = (name: string) => Number(!!unmatched().get(name)?.suggestions.length);
    const shown = [...unmatched().keys()].sort((a, b) => suggested(b) - suggested(a)).slice(0, MOST_UNMATCHED_SHOWN);
    const placed = [...settled()].sort(([, a], [, b]) => Number(!a) - Number(!b)).map(([name]) => name);
    return [...shown, ...placed.slice(0, MOST_UNMATCHED_SHOWN)].sort((a, b) => a.localeCompare(b));
  });
  const hidden = () => unmatched().size + settled().size - names().length;
  const suggestedFor = (name: string) => {
    const suggestions = unmatched().get(name)?.suggestions ?? [];
    return places().filter((place) => suggestions.includes(place.id) || suggestions.includes(place.name));
  };
  const namesake = (name: string) => places().filter((place) => place.name === name).length > 1;
  const labelled = createMemo(() =>
    places().map(({ id, name, line }) => ({ id, label: namesake(name) ? `${name}, ${line}` : name })),
  );

  return (
    <Show when={names().length > 0}>
      <section class="stack import-stations" aria-label="Stations">
        <h2>Stations</h2>
        <p class="muted">Say which place each is. Your choices are remembered for later imports.</p>
        <Show when={unsettled().length > 1}>
          <button type="button" onClick={() => props.onMatch(unsettled().map((name) => [name, OFF_THE_RAILWAY]))}>
            The {unsettled().length} not matched are off this railway
          </button>
        </Show>
        <For each={names()}>
          {(name) => (
            <div class="import-station">
              <label title={fileAndRowText(unmatched().get(name) ?? { file: "" })}>
                <span>{name}</span>
                <select onChange={(event) => props.onMatch([[name, event.currentTarget.value]])}>
                  <option value={UNSETTLED} disabled selected={choiceFor(name) === UNSETTLED}>
                    Not matched
                  </option>
                  <option value={OFF_THE_RAILWAY} selected={choiceFor(name) === OFF_THE_RAILWAY}>
                    Off this railway
                  </option>
                  <For each={labelled()}>
                    {({ id, label }) => (
                      <option value={id} selected={choiceFor(name) === id}>
                        {label}
                      </option>
                    )}
                  </For>
                </select>
              </label>
              <For each={choiceFor(name) === UNSETTLED && suggestedFor(name)}>
                {({ id }) => (
                  <button type="button" onClick={() => props.onMatch([[name, id]])}>
                    It is {labelled().find((place) => place.id === id)?.label}
                  </button>
                )}
              </For>
            </div>
          )}
        </For>
        <Show when={hidden() > 0}>
          <small>{counted(hidden(), "more station")} did not fit in this list.</small>
        </Show>
      </section>
    </Show>
  );
}
