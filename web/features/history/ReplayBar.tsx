import { createEffect, createSignal, onCleanup } from "solid-js";
import { clockTime, clockTimeWithSeconds } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { Button } from "#web/ui/Button.tsx";

/** Five minutes of the day to each second. */
const MINUTE_PLAYS_MS = 200;

interface ReplayBarProps {
  start: Instant;
  end: Instant;
  zone: string;
  /** None while the whole sheet is shown. */
  time: Instant | undefined;
  onTime(time: Instant | undefined): void;
}

export function ReplayBar(props: ReplayBarProps) {
  const [playing, setPlaying] = createSignal(false);
  const minutesTo = (time: Instant) => Math.max(0, (time - props.start) / MINUTE_MS);
  const moveTo = (minutes: number) => props.onTime(Math.min(props.end, props.start + minutes * MINUTE_MS));
  const atEnd = () => (props.time ?? props.end) >= props.end;

  createEffect(() => {
    if (!playing()) return;
    const step = () => (atEnd() ? setPlaying(false) : moveTo(Math.floor(minutesTo(props.time ?? props.end)) + 1));
    const timer = setInterval(step, MINUTE_PLAYS_MS);
    onCleanup(() => clearInterval(timer));
  });

  function play(): void {
    if (!playing() && atEnd()) moveTo(0);
    setPlaying(!playing());
  }

  function reading(): string {
    const { time, zone } = props;
    if (time === undefined) return "All that was recorded";
    const clock = clockTimeWithSeconds(time, zone);
    if (clock === "00:00:00" && time > props.start + HOUR_MS) return "As it stood at 24:00:00";
    return `As it stood at ${clock}${clockTime(time - HOUR_MS, zone) === clockTime(time, zone) ? " again" : ""}`;
  }

  return (
    <section class="history-replay" aria-label="Replay">
      <Button label={playing() ? "Pause" : "Play"} disabled={props.end <= props.start} onClick={play} />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={reading()}
        min={0}
        max={Math.ceil(minutesTo(props.end))}
        disabled={props.end <= props.start}
        value={Math.ceil(minutesTo(props.time ?? props.end))}
        onInput={(event) => moveTo(event.currentTarget.valueAsNumber)}
      />
      <b class="figures">{reading()}</b>
      <Button label="Whole sheet" disabled={props.time === undefined} onClick={() => props.onTime(undefined)} />
    </section>
  );
}
