/** One lookup under way, and the clients that wait for it. */
import type { Client } from '../platform.js'

export class Flight<T> {
  readonly work: Promise<T>
  /** Once set, the work is being given up, and no client may join it. */
  wasAbandoned = false
  private readonly clients: (Client | undefined)[]

  constructor(
    readonly deadline: number,
    readonly leader: Client | undefined,
    start: (flight: Flight<T>) => Promise<T>,
  ) {
    this.clients = [leader]
    this.work = start(this)
  }

  join(client: Client | undefined): Promise<T> {
    this.clients.push(client)
    return this.work
  }

  readonly isAbandoned = (): boolean => (this.wasAbandoned ||= this.clients.every((client) => client?.isGone()))
}
