/** What is said once of a train: on its first row, or in rows above its times when trains go across. */
export const TRAIN_COLUMNS = {
  train: ["Train", "train no", "train number", "train id", "trains", "number", "no", "service", "headcode", "trip"],
  kind: ["Kind", "type", "class", "train type"],
  electric: ["Electric"],
  days: ["Days", "runs", "running days", "days of operation", "days of the week", "day"],
  from: ["From", "valid from", "start date", "first day", "from date"],
  until: ["Until", "to", "valid until", "valid to", "end date", "last day", "to date"],
  also: ["Also", "also on", "dates", "date"],
  except: ["Except", "except on", "not on"],
};
export type TrainColumn = keyof typeof TRAIN_COLUMNS;

const { train, ...aboutTrain } = TRAIN_COLUMNS;

export const CALL_COLUMNS = {
  train,
  place: ["Place", "station", "stations", "location", "stop", "station name", "stop name"],
  arrive: ["Arrive", "arrival", "arrives", "arr", "arrival time"],
  depart: ["Depart", "departure", "departs", "dep", "departure time"],
  ...aboutTrain,
  /** These two are said once for the whole timetable. */
  name: ["Timetable"],
  clock: ["Clock"],
};

/** A sheet may also give one time for a call, or a time for a place that the train passes. */
export const CALL_COLUMNS_READ = { ...CALL_COLUMNS, time: ["Time", "pass", "passing time"] };
