import { pieceText, sectionOf, touch, trackOver } from "./track.ts";

/** A gang at work may be anywhere within its limits. */
const trackOfGang = ({ spot, worksOn = [] }) => [spot, ...worksOn];

/** No two trains share a section, however far apart. */
const trackOfTrain = ({ spot, route }) => [spot.place ? spot : sectionOf(route[0], spot.road)];

/** Those who were told of each other arrange to pass, and a hi-rail keeps behind the train that it follows. */
const haveArranged = (railway, one, other) =>
  railway.grantsOf(one).some(({ advisedOf, follows }) => advisedOf?.has(other) || follows?.has(other));

/** Notes everyone whom a train or a gang has met in coming from where it was `before`. */
export function noteCollisions(railway, mover, before = mover.spot) {
  const { spot, route } = mover;
  const passed =
    before.line === spot.line && !before.place ? trackOver(spot.line, before.from, spot.from, before.road) : [];
  const swept = [...passed, ...trackOfGang(mover)];
  const met = [
    ...railway.gangsOnTrack.filter((gang) => touch(swept, trackOfGang(gang))),
    ...railway.running.filter((train) =>
      route ? touch(trackOfTrain(mover), trackOfTrain(train)) : touch(swept, [train.spot]),
    ),
  ];
  for (const other of met)
    if (other !== mover && !haveArranged(railway, mover, other) && !haveArranged(railway, other, mover))
      railway.collisions.push(`${mover.name} has met ${other.name} on ${pieceText(spot)}`);
}
