// The topics of the notices that tell screens to fetch something again.

/** The overview of the desks has changed. */
export const DESKS_CHANGED = "desks";

/** The network or a timetable has changed. */
export const CATALOGUE_CHANGED = "timetable";

/** People, roles, tokens or passkeys have changed. */
export const PEOPLE_CHANGED = "people";

/** The Shift Log, or its open matters, has changed. */
export const SHIFT_LOG_CHANGED = "shift-log";
