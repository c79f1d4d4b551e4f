/** Events (RFC 9083 §4.5). A date that is not sure is no event. */

import type { EventAction, RecordEvent } from '../record.js'
import { isBareDay, readDate } from '../values/dates.js'
import { fold } from '../values/fold.js'
import { isObject, listOf, shortForm, textOf } from './json.js'
import { Members } from './members.js'

/** Each registered action, and what else servers call it, folded. */
const NAMES: Record<EventAction, string[]> = {
  registration: ['registered', 'created', 'creation', 'creationdate', 'registrationdate'],
  reregistration: [],
  'last changed': ['lastupdate', 'lastupdated', 'lastmodified', 'updated', 'updateddate', 'changed', 'modified'],
  expiration: [
    'expires',
    'expire',
    'expiry',
    'expirydate',
    'expirationdate',
    'registryexpiration',
    'registrationexpiration',
    'paidtill',
    'validuntil',
  ],
  deletion: [],
  reinstantiation: [],
  transfer: ['transferred', 'lasttransfer', 'lasttransferred'],
  locked: [],
  unlocked: [],
  'last update of RDAP database': [],
  'registrar expiration': ['registrarregistrationexpiration', 'registrarexpirationdate', 'registrarexpiry'],
  'enum validation expiration': [],
}
const ACTIONS = new Map(
  (Object.keys(NAMES) as EventAction[]).flatMap((action) =>
    [fold(action), ...NAMES[action]].map((name) => [name, action] as const),
  ),
)

/** "Record expires" says what "expires" does. */
function actionNamed(name: string): EventAction | undefined {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, ' ')
  return (
    ACTIONS.get(fold(name)) ??
    ACTIONS.get(fold(words.replace(/\b(?:the|record|domain|name|registry|soft|date|time|on|at|of)\b/gi, '')))
  )
}

/** These can befall an object many times, so two dates are no conflict. */
const REPEATABLE: EventAction[] = ['reregistration', 'deletion', 'reinstantiation', 'transfer', 'locked', 'unlocked']

const YEAR_FIRST = /^\d{4}[-/.]/
const ZONELESS_TIME = /[t ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?$/i

interface Candidate {
  date: string
  written: string
  name: string
  isRegisteredName: boolean
}

function readEventDate(written: string): string | undefined {
  return YEAR_FIRST.test(written) ? readDate(written) : undefined
}

/** The one date that all state, some of them perhaps only as its day. */
function agreed(dates: string[]): string[] {
  const best = dates.find((date) => !isBareDay(date)) ?? dates[0] ?? ''
  const agrees = (date: string): boolean =>
    Date.parse(date) === Date.parse(best) || (isBareDay(date) && date.slice(0, 10) === best.slice(0, 10))
  return dates.every(agrees) ? [best] : []
}

function settle(action: EventAction, candidates: Candidate[]): Set<string> {
  const registered = candidates.filter(({ isRegisteredName }) => isRegisteredName)
  const dates = (registered.length > 0 ? registered : candidates).map(({ date }) => date)
  return new Set(REPEATABLE.includes(action) ? dates : agreed(dates))
}

export function readEvents(owner: Members): RecordEvent[] {
  const byAction = new Map<EventAction, Candidate[]>()
  for (const item of listOf(owner.take('events'))) {
    const event = new Members(isObject(item) ? item : {})
    const [name, written] = [textOf(event.take('eventAction')), textOf(event.take('eventDate'))]
    const [action, date] = [actionNamed(name), readEventDate(written)]
    if (!action || !date) {
      owner.leave('events', item)
      continue
    }
    const candidates = byAction.get(action) ?? []
    candidates.push({ date, written, name: shortForm(name), isRegisteredName: fold(name) === fold(action) })
    byAction.set(action, candidates)
    owner.leaveRest(action, event)
  }
  return [...byAction].flatMap(([action, candidates]) => {
    const dates = settle(action, candidates)
    for (const { date, written, name } of candidates)
      if (!dates.has(date) || ZONELESS_TIME.test(written)) owner.leave(name, written)
    return [...dates].map((date) => ({ action, date }))
  })
}
