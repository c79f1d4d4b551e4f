/** What a number registry's file says. */
import type { Query, Search, Unsupported } from '../../parser.js'
import type { Layout } from '../common/reply.js'

export interface NumberRegistry {
  servers: string[]
  layout: Layout
  /** The WHATWG label of a reply that is not UTF-8; Latin-1 by default. */
  encoding?: string
  /** What the server can be asked, as a sentence. */
  possible: string
  /** The line for a query whose key is safe to send; undefined if the server takes no such query. */
  request(query: Query): string | Unsupported | undefined
  /** Whether the line asks for less than the search means, so that the results may lack some. */
  narrows?(search: Search): boolean
}
