/**
 * A key in the metadata of a timestamp's field, whose value is the zone as its dtype spells it. Other writers'
 * timestamps have zones too, but are read as plain datetimes: only this tells a zoned column of ours from them.
 */
export const ZONE_KEY = "typeframe:zone";
