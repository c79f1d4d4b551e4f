/** Gets a query's result from the WHOIS servers, or again from a transcript of what they said. */
import { type ParserFor, parserTable } from '../../parsers/index.js'
import type { Query, Trace } from '../../parsers/parser.js'
import { type Endpoint, WHOIS_PORT } from '../config/endpoint.js'
import type { Settings } from '../config/settings.js'
import type { Platform } from '../platform/platform.js'
import { notImplemented, Problem } from '../problem.js'
import { tldInfo } from '../routing/iana.js'
import type { Route, Router } from '../routing/router.js'
import type { Conversation, Converse } from '../upstream/conversation.js'
import type { Result } from '../upstream/result.js'
import type { Exchange } from '../upstream/transcript.js'
import { type Ask, type LiveAsk, liveAsker } from '../whois/ask.js'
import { replayer } from '../whois/replay.js'
import { resolve } from '../whois/resolve.js'
import { judgeAbsence, unheldProblem } from './absence.js'
import { type Discover, type Discovered, discoverer } from './discovery.js'

export function parsersOf({ registries, sampleNumbers }: Settings): ParserFor {
  const parserFor = parserTable(registries)
  return (host, query) => parserFor(host === sampleNumbers?.host ? 'whois.ripe.net' : host, query)
}

function noServerProblem(tld: string, { exists }: Discovered): Problem {
  const info = tldInfo(tld)
  if (exists ?? info) return notImplemented(`.${tld} exists, but its registry has no WHOIS service.`, info?.website)
  const source = exists === false ? 'IANA says so' : "it is not in this gateway's copy of IANA's root zone table"
  return new Problem(404, 'Not found', `The TLD .${tld} does not exist: ${source}.`)
}

function isHostGone({ exchanges: [first] }: Conversation): boolean {
  const fault = first && 'outcome' in first.reply && first.reply.outcome
  return fault === 'unreachable' || fault === 'down'
}

export class WhoisSource {
  readonly parserFor: ParserFor
  private readonly liveAsk: LiveAsk
  private readonly discover: Discover

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
    private readonly router: Router,
    converseIn: (conversation: Conversation) => Converse,
  ) {
    this.parserFor = parsersOf(settings)
    this.liveAsk = liveAsker(settings, platform, converseIn, (host) => router.known(host) !== undefined)
    this.discover = discoverer(platform, this.liveAsk)
  }

  /** Leaves in `conversation.exchanges` what the result was made from. */
  async fetch(
    query: Query,
    { server, tld = '', discoverable, pinned }: Route,
    conversation: Conversation,
  ): Promise<Result> {
    const ask = this.liveAsk(conversation)
    const result = server && (await this.resolve(server, query, ask, pinned))
    if (result && !(discoverable && isHostGone(conversation))) return this.withWebsite(result, tld)
    const discovered = await this.discover(tld, conversation)
    if (!discovered.host || discovered.host === server?.host) return result ?? this.withNoServer(query, tld, discovered)
    conversation.exchanges.length = 0
    return this.resolve({ host: discovered.host, port: WHOIS_PORT }, query, ask)
  }

  /** Undefined if the transcript lacks something that is asked today. */
  async replay(
    query: Query,
    { pinned }: Route,
    exchanges: Exchange[],
    traceOf?: (exchange: Exchange) => Trace,
  ): Promise<Result | undefined> {
    const [first] = exchanges
    const replay = replayer(exchanges, this.platform.isEndUnsure, traceOf)
    const result = first && (await this.resolve({ host: first.host, port: first.port }, query, replay.ask, pinned))
    return replay.complete ? result : undefined
  }

  private async resolve(server: Endpoint, query: Query, ask: Ask, isPinned?: boolean): Promise<Result> {
    const { followReferrals } = this.settings
    const result = await resolve(server, query, { ask, parserFor: this.parserFor, followReferrals })
    return result instanceof Problem ? judgeAbsence(result, query, server.host, this.router, isPinned) : result
  }

  private withNoServer(query: Query, tld: string, discovered: Discovered): Problem {
    const unheld = discovered.exists === false ? undefined : this.router.unheld(query, undefined)
    return unheld ? unheldProblem(`The registry of .${tld}`, query, unheld) : noServerProblem(tld, discovered)
  }

  private withWebsite(result: Result, tld: string): Result {
    return result instanceof Problem && result.status === 501 && !result.details.isUnheld
      ? notImplemented(result.description, tldInfo(tld)?.website)
      : result
  }
}
