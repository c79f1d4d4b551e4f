/** What a format is given and what it makes, and the sentences that all of them need. */

import type { Settings } from '../../config/settings.js'
import { count } from '../../count.js'
import type { LookupService } from '../../lookup/service.js'
import type { Problem } from '../../problem.js'
import type { Terminal } from './layout.js'

export interface Context {
  service: LookupService
  settings: Settings
  terminal: Terminal
  isOneOfSeveral: boolean
}

export interface Output {
  /** RDAP's code for the result. */
  status: number
  /** For standard output, with nothing left in it that a registry could steer a terminal by. */
  printed?: string
  /** Sentences for standard error. */
  messages: string[]
}

export function isWithheld({ service }: Context): boolean {
  return service.presenter.policyFor({}) !== undefined
}

/** A denial is not quoted, since many call the name available, which only a registrar can know. */
export function sentencesOf({ description, details, isAbsence }: Problem, context: Context): string {
  const { quote, website, retryAfter } = details
  return [
    description
      .replace('?server=HOST', '-h HOST')
      .replace(/^The server parameter (.*)/, '--server $1 -h takes any host.'),
    retryAfter !== undefined && `Try again in ${count(retryAfter, 'second')}.`,
    website && `The registry's web site is ${website}`,
    quote && !isAbsence && !isWithheld(context) && `It said: "${quote}"`,
  ]
    .filter(Boolean)
    .join(' ')
}
