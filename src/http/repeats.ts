/** The URLs that have had a cache hit. The next request for one is answered without parsing and routing it again. */
import { LRUCache } from 'lru-cache'
import type { Answered } from '../lookup/result.js'
import type { Router } from '../routing/router.js'

export interface Repeat extends Pick<Answered, 'route' | 'key'> {
  /** That of the response which is kept for this URL. */
  variant: string
  /** The path that the access log shows. */
  logged: string | undefined
}

const MAX_URLS = 10_000
const MAX_URL_LENGTH = 400

export class Repeats {
  private readonly byUrl = new LRUCache<string, Repeat>({ max: MAX_URLS })
  private tables: unknown

  constructor(private readonly router: Router) {}

  get(url: string): Repeat | undefined {
    // New tables from IANA may route a query elsewhere.
    return this.tables === this.router.services() ? this.byUrl.get(url) : undefined
  }

  add(url: string, repeat: Repeat): void {
    if (this.tables !== this.router.services()) this.byUrl.clear()
    this.tables = this.router.services()
    if (url.length <= MAX_URL_LENGTH) this.byUrl.set(url, repeat)
  }
}
