import { createMemo, createResource, createSignal, Show } from "solid-js";
import { invalid, orThrow } from "#shared/base/refusal.ts";
import { dayName } from "#shared/base/time/days.ts";
import type { ChosenFile } from "#shared/import/files/source.ts";
import { counted, type ImportProblem, quoted, someOf } from "#shared/import/import-log.ts";
import type { UnplacedStations } from "#shared/import/timetable/stations.ts";
import { CATALOGUE_CHANGED } from "#shared/wire/notices.ts";
import { useShift } from "#web/live/shift.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { useContents, useFinishImport } from "./contents.ts";
import { Importing } from "./Importing.tsx";
import { createImportJob } from "./import-job.ts";
import { DayField, RoutesField, routesIn } from "./option-fields.tsx";
import { Preview } from "./Preview.tsx";
import { Stations } from "./Stations.tsx";
import { sendImport } from "./send-import.ts";

const DATES = { "": "As the file shows", "day-first": "Day first", "month-first": "Month first" };

const hasEnded = (file: string): ImportProblem => ({
  severity: "warning",
  file,
  message: "Its trains have all ended, so it would put none on the sheets.",
  remedy: "Get a later timetable. Or, for training, choose a day below and run that day's trains every day.",
});

const notMatched = (stations: UnplacedStations["unmatched"]): ImportProblem[] =>
  stations.slice(0, 1).map(({ file, row }) => ({
    severity: "warning",
    file,
    row,
    message: `Calls are left out at ${counted(stations.length, "station")} not on the network: ${someOf(
      stations.map(({ name }) => name),
      3,
    )}.`,
    remedy: 'Under "Stations", say which place each is, or that it is off this railway.',
  }));

export default function ImportTimetable() {
  const { createQuery, today } = useShift();
  const contents = useContents();
  const finish = useFinishImport();
  const [files, setFiles] = createSignal<ChosenFile[]>([]);
  const [matches, setMatches] = createSignal<ReadonlyMap<string, string>>(new Map());
  const { values, bind, set } = createFields({
    name: "",
    routes: "",
    dates: "" as keyof typeof DATES,
    electric: false,
    from: "",
    day: "",
    everyDay: false,
  });
  const from = createMemo(() => values.from || today());
  const network = createQuery("GET /network", () => ({ query: { date: from() } }), CATALOGUE_CHANGED).value;

  const reading = createImportJob(
    () => {
      const on = network();
      const held = contents.value();
      if (!on || !held || files().length === 0) return undefined;
      const options = {
        name: given(values.name),
        routes: routesIn(values.routes),
        dates: values.dates || undefined,
        electric: values.electric,
        earlierChoices: new Map(held.choices),
        matches: [...matches()],
      };
      return { files: files(), on, from: from(), options };
    },
    async (reader, { files, on, from, options }, onProgress) => ({
      network: on,
      ...(await reader.timetable(files, on, from, options, onProgress)),
    }),
  );
  const read = () => reading.result()?.read;
  const day = createMemo(() => values.day || read()?.firstDay || from());
  const [schedule] = createResource(
    () => reading.reader() && { reader: reading.reader(), day: day() },
    ({ reader, day }) => reader?.schedule(day),
    { initialValue: undefined },
  );
  const trainsThatDay = () => new Set([...(schedule.latest?.values() ?? [])].flat().map(({ id }) => id)).size;

  function problems() {
    const { problems = [], unmatched = [], read } = reading.result() ?? {};
    if (!read) return problems;
    return [...notMatched(unmatched), ...(read.ended && !values.everyDay ? [hasEnded(read.name)] : []), ...problems];
  }

  function summary() {
    const timetable = read();
    if (!timetable) return undefined;
    const others = (contents.value()?.timetables ?? []).map(({ name }) => name);
    const standing = others.includes(timetable.name)
      ? " It replaces the timetable of that name."
      : others.length > 0
        ? ` It runs alongside ${[...new Set(others)].map(quoted).join(", ")}.`
        : "";
    const trains = values.everyDay
      ? `${counted(trainsThatDay(), "train")}, every day`
      : `${counted(timetable.trains, "train")}, ${trainsThatDay().toLocaleString("en")} of them on ${dayName(day())}`;
    return `${quoted(timetable.name)}: ${trains}.${standing}`;
  }

  async function store() {
    const timetable = read();
    const reader = reading.reader();
    if (!timetable || !reader) return undefined;
    if (values.everyDay && trainsThatDay() === 0)
      return invalid("no-trains", "That day has no trains. Choose another.");
    const answer = orThrow(
      await sendImport("POST /timetable", {
        query: { from: from() },
        body: await reader.body(values.everyDay ? day() : undefined),
      }),
    );
    return finish(answer.changed, `Stored ${quoted(timetable.name)}, from ${dayName(from())}.`);
  }

  return (
    <Importing
      title="Import a timetable"
      invitation="Choose a workbook or CSV files of trains, or a GTFS feed as a zip or a folder."
      files={files()}
      onFiles={(chosen) => {
        setFiles(chosen);
        set({ day: "", everyDay: false });
      }}
      reading={reading}
      problems={problems()}
      summary={summary()}
      submit="Store the timetable"
      onStore={store}
      fields={
        <>
          <TextField
            label="Name"
            hint="It replaces the timetable of the same name."
            placeholder={read()?.name}
            suggestions={contents.value()?.timetables.map(({ name }) => name)}
            {...bind("name")}
          />
          <Row>
            <DayField label="From" hint={dayName(from())} {...bind("from")} value={from()} />
            <ChoiceField label="Dates" choices={choicesOf(DATES)} {...bind("dates")} />
          </Row>
          <RoutesField {...bind("routes")} />
          <CheckField label="Its trains are electric, unless it says otherwise" {...bind("electric")} />
          <Show when={reading.result()}>
            {(result) => (
              <Stations
                network={result().network}
                unmatched={result().unmatched}
                settled={result().settled}
                matches={matches()}
                onMatch={(more) => setMatches(new Map([...matches(), ...more]))}
              />
            )}
          </Show>
        </>
      }
      preview={
        <Show when={read() && reading.result()?.network} keyed>
          {(network) => (
            <Preview network={network} day={day()} schedule={schedule.latest}>
              <DayField label="Day" {...bind("day")} value={day()} />
              <CheckField label="Run this day's trains every day" {...bind("everyDay")} />
            </Preview>
          )}
        </Show>
      }
    />
  );
}
