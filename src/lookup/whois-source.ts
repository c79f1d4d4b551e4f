/** Gets a query's result from the WHOIS servers, or again from a transcript of what they said. */
import type { ParserFor } from '../../parsers/index.js'
import type { Query, Trace } from '../../parsers/parser.js'
import { type Endpoint, WHOIS_PORT } from '../config/endpoint.js'
import type { Settings } from '../config/settings.js'
import type { Platform } from '../platform/platform.js'
import { notImplemented, Problem } from '../problem.js'
import { tldInfo } from '../routing/iana.js'
import type { Route, Router } from '../routing/router.js'
import { SPECIAL_TLDS } from '../routing/special.js'
import type { Conversation, SendPaced } from '../upstream/conversation.js'
import type { UpstreamResult } from '../upstream/result.js'
import type { Exchange } from '../upstream/transcript.js'
import { type Ask, type LiveAsk, liveAsker } from '../whois/ask.js'
import { replayer } from '../whois/replay.js'
import { resolve } from '../whois/resolve.js'
import { judgeAbsence, zoneNotHeldProblem } from './absence.js'
import { type Discover, type Discovered, discoverer } from './discovery.js'
import { parsersOf } from './parsers.js'

function noServerProblem(tld: string, { exists }: Discovered): Problem {
  const info = tldInfo(tld)
  if (exists ?? info) return notImplemented(`.${tld} exists, but its registry has no WHOIS service.`, info?.website)
  if (exists === false) return new Problem(404, 'Not found', `The TLD .${tld} does not exist: IANA says so.`)
  const description = `This gateway's copy of IANA's root zone table has no .${tld}, and IANA could not be asked whether it is new.`
  return new Problem(502, 'TLD unknown', `${description} Check the spelling of the name.`)
}

function isHostGone({ exchanges: [first] }: Conversation): boolean {
  const fault = first && 'outcome' in first.reply && first.reply.outcome
  return fault === 'unreachable' || fault === 'down'
}

export class WhoisSource {
  readonly parserFor: ParserFor
  readonly liveAsk: LiveAsk
  private readonly discover: Discover

  constructor(
    settings: Settings,
    private readonly platform: Platform,
    private readonly router: Router,
    senderFor: (conversation: Conversation) => SendPaced,
  ) {
    this.parserFor = parsersOf(settings)
    this.liveAsk = liveAsker(settings, platform, senderFor, (host) => router.known(host) !== undefined)
    this.discover = discoverer(platform, this.liveAsk)
  }

  /** Leaves in `conversation.exchanges` what the result was made from. */
  async fetch(
    query: Query,
    { server, tld = '', discoverable, pinned }: Route,
    conversation: Conversation,
  ): Promise<UpstreamResult> {
    const ask = this.liveAsk(conversation)
    const result = server && (await this.resolve(server, query, ask, pinned))
    if (result && !(discoverable && isHostGone(conversation))) return this.withWebsite(result, tld)
    const rfc = server ? undefined : SPECIAL_TLDS.get(tld)
    if (rfc)
      return new Problem(
        404,
        'Not found',
        `The TLD .${tld} is set aside for a special use (${rfc}), and has no registry.`,
      )
    const discovered = await this.discover(tld, conversation)
    if (!discovered.host || discovered.host === server?.host) return result ?? this.withNoServer(query, tld, discovered)
    conversation.exchanges.length = 0
    return this.withWebsite(await this.resolve({ host: discovered.host, port: WHOIS_PORT }, query, ask), tld)
  }

  /** Undefined if this release sends a query that the transcript lacks. */
  async replay(
    query: Query,
    { pinned }: Route,
    exchanges: Exchange[],
    traceOf?: (exchange: Exchange) => Trace,
  ): Promise<UpstreamResult | undefined> {
    const [first] = exchanges
    const replay = replayer(exchanges, this.platform.isEndUnsure, traceOf)
    const result = first && (await this.resolve({ host: first.host, port: first.port }, query, replay.ask, pinned))
    return replay.complete ? result : undefined
  }

  private async resolve(server: Endpoint, query: Query, ask: Ask, isPinned?: boolean): Promise<UpstreamResult> {
    const result = await resolve(server, query, { ask, parserFor: this.parserFor })
    return result instanceof Problem ? judgeAbsence(result, query, server.host, this.router, isPinned) : result
  }

  private withNoServer(query: Query, tld: string, discovered: Discovered): Problem {
    const zoneNotHeld = discovered.exists === false ? undefined : this.router.zoneNotHeld(query, undefined)
    return zoneNotHeld
      ? zoneNotHeldProblem(`The registry of .${tld}`, query, zoneNotHeld)
      : noServerProblem(tld, discovered)
  }

  private withWebsite(result: UpstreamResult, tld: string): UpstreamResult {
    return result instanceof Problem && result.status === 501 && !result.details.isZoneNotHeld
      ? notImplemented(result.description, tldInfo(tld)?.website)
      : result
  }
}
