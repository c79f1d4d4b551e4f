/** Offsets from UTC, in minutes. */

const DAY = 86_400_000
const MAX_CACHED_DAYS = 20_000

const zones = new Map<string, { format: Intl.DateTimeFormat; days: Map<number, number> }>()

function zoneNamed(timeZone: string) {
  let zone = zones.get(timeZone)
  if (!zone) {
    zone = { format: new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }), days: new Map() }
    zones.set(timeZone, zone)
  }
  return zone
}

function offsetAt(format: Intl.DateTimeFormat, instant: number): number {
  const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? []
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) || 0
}

/** The offset of an IANA zone when its clocks read `wallClock` (counted as if UTC). Undefined for an unknown zone. */
export function zoneOffset(timeZone: string, wallClock: number): number | undefined {
  let zone: ReturnType<typeof zoneNamed>
  try {
    zone = zoneNamed(timeZone)
  } catch {
    return undefined
  }
  const day = Math.floor(wallClock / DAY)
  const known = zone.days.get(day)
  if (known !== undefined) return known
  const before = offsetAt(zone.format, (day - 1) * DAY)
  const after = offsetAt(zone.format, (day + 2) * DAY)
  if (before !== after) return offsetAt(zone.format, wallClock - before * 60_000) === before ? before : after
  if (zone.days.size >= MAX_CACHED_DAYS) zone.days.clear()
  zone.days.set(day, before)
  return before
}

/** Abbreviations with one meaning among registries, in hours. CST, IST and BST have several. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, cest: 2, met: 1, mest: 2, eet: 2, eest: 3, msk: 3 },
    ...{ wat: 1, cat: 2, sast: 2, eat: 3, pkt: 5, ict: 7, wib: 7, hkt: 8, sgt: 8, myt: 8, jst: 9, kst: 9 },
    ...{ aest: 10, aedt: 11, nzst: 12, nzdt: 13, clt: -4, clst: -3, brt: -3, art: -3, uyt: -3 },
    ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
)

export function abbreviationOffset(lowerCase: string): number | undefined {
  const hours = ABBREVIATIONS.get(lowerCase)
  return hours === undefined ? undefined : hours * 60
}
