/** One lookup under way, and the clients that wait for it. */
import type { Client } from '../platform/platform.js'

export class Flight<T> {
  readonly work: Promise<T>
  readonly leaderId: string | undefined
  /** Once set, the work is being given up, and no client may join it. */
  wasAbandoned = false
  private readonly clients: (Client | undefined)[]

  constructor(
    readonly deadline: number,
    leader: Client | undefined,
    start: (flight: Flight<T>) => Promise<T>,
  ) {
    this.leaderId = leader?.id
    this.clients = [leader]
    this.work = start(this)
  }

  join(client: Client | undefined): Promise<T> {
    this.clients.push(client)
    return this.work
  }

  /** Lets go of the clients, or their requests would survive into the garbage collector's old generation. */
  end(): void {
    this.clients.fill(undefined)
  }

  readonly isAbandoned = (): boolean => (this.wasAbandoned ||= this.clients.every((client) => client?.isGone()))
}
