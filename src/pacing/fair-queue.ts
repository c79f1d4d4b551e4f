/** A queue in which clients take turns: the one whose last turn is longest ago goes first, with its oldest item. */

type Client = string | undefined

/** A client that is forgotten counts as one that has had no turn. */
const REMEMBERED_CLIENTS = 1000

export class FairQueue<T extends { client?: string }> {
  /** In order of arrival. */
  readonly items: T[] = []
  private readonly lastTurns = new Map<Client, number>()
  private turns = 0

  /** The item whose turn it is, of those that could take it. */
  next(isReady: (item: T) => boolean): T | undefined {
    let next: T | undefined
    for (const item of this.items)
      if ((!next || this.lastTurn(item.client) < this.lastTurn(next.client)) && isReady(item)) next = item
    return next
  }

  /** Those of `rivals` that would go before a new item of `client`. */
  ahead(client: Client, rivals: T[]): T[] {
    const own = rivals.filter((item) => item.client === client).length
    const seen = new Map<Client, number>()
    return rivals.filter((item) => {
      const before = seen.get(item.client) ?? 0
      seen.set(item.client, before + 1)
      return before < own || (before === own && this.lastTurn(item.client) <= this.lastTurn(client))
    })
  }

  /** Which of `rivals` must give up its place to a new item of `client`: the last of a client that has more waiting. */
  displaced(client: Client, rivals: T[]): T | undefined {
    const counts = new Map<Client, number>()
    let most = 0
    let last: T | undefined
    for (const item of rivals) {
      const count = (counts.get(item.client) ?? 0) + 1
      counts.set(item.client, count)
      if (count >= most) [most, last] = [count, item]
    }
    const own = (counts.get(client) ?? 0) + 1
    return last && (most > own || (most === own && this.lastTurn(last.client) > this.lastTurn(client)))
      ? last
      : undefined
  }

  add(item: T): void {
    this.items.push(item)
  }

  remove(item: T): void {
    this.items.splice(this.items.indexOf(item), 1)
  }

  /** Sends the client to the back. */
  hadTurn(client: Client): void {
    this.lastTurns.delete(client)
    this.lastTurns.set(client, ++this.turns)
    if (this.lastTurns.size > REMEMBERED_CLIENTS) this.lastTurns.delete(this.lastTurns.keys().next().value)
  }

  private lastTurn(client: Client): number {
    return this.lastTurns.get(client) ?? 0
  }
}
