/** `check --compare`: holds a translation against the answer of the registry's own RDAP service. */
import type { WhoisRecord } from '../../parsers/record.js'
import { type Difference, differences } from '../compare/differences.js'
import { badRequest, Problem } from '../problem.js'
import { outcomeOf } from '../upstream/failures.js'
import type { UpstreamResult } from '../upstream/result.js'
import { type Lookups, withLookups } from './lookup.js'
import { type Command, loadSettings, printable, UsageError } from './options.js'

interface Report {
  verdict: 'agree' | 'differ' | 'not compared'
  lines: string[]
}

function outcomeText(result: UpstreamResult): string {
  if (!(result instanceof Problem)) return 'found'
  return result.status === 404 ? (outcomeOf(result.title) ?? 'not-found') : `${result.status} ${result.description}`
}

/** An RDAP service says of a reserved name only that it has no record. */
function outcomeDifference(whois: UpstreamResult, rdap: UpstreamResult): Difference[] {
  const [ours, theirs] = [outcomeText(whois), outcomeText(rdap)]
  const areAbsent = [whois, rdap].every((result) => result instanceof Problem && result.status === 404)
  return ours === theirs ? [] : [{ member: 'outcome', whois: [ours], rdap: [theirs], isFault: !areAbsent }]
}

function linesOf({ member, whois, rdap, isFault }: Difference): string[] {
  const shown = (values: string[]): string => values.join(', ').replace(/\s+/g, ' ') || '(none)'
  return [`${isFault ? '!' : '-'} ${member}`, `    WHOIS  ${shown(whois)}`, `    RDAP   ${shown(rdap)}`]
}

async function reportOn(name: string, { service, requestFor }: Lookups, strict?: boolean): Promise<Report> {
  const request = requestFor(name, {})
  const isSearch = !(request instanceof Problem) && request.question.query.type === 'search'
  const asked = isSearch ? badRequest('Only a lookup can be compared.') : request
  const results = asked instanceof Problem ? asked : await service.askBoth(asked)
  if (results instanceof Problem) return { verdict: 'not compared', lines: [results.description] }
  const [whois, rdap] = results
  if (rdap instanceof Problem && rdap.status !== 404) return { verdict: 'not compared', lines: [rdap.description] }
  const found =
    whois instanceof Problem || rdap instanceof Problem
      ? outcomeDifference(whois, rdap)
      : differences(whois.records[0] as WhoisRecord, rdap.records[0] as WhoisRecord)
  const differs = found.some(({ isFault }) => isFault || strict)
  return { verdict: differs ? 'differ' : 'agree', lines: found.flatMap(linesOf) }
}

export const compare: Command = async (names, flags) => {
  const stray = (['server', 'query'] as const).find((flag) => flags[flag] !== undefined)
  if (stray) throw new UsageError(`check --compare does not take --${stray}; see --help`)
  const given = await loadSettings(flags)
  if (given.front) throw new UsageError('check --compare needs a configuration with no front, which asks WHOIS only')
  // The registry's RDAP service holds none of the registrar's data, so its WHOIS reply is compared by itself too.
  const settings = { ...given, nativeRdap: 'prefer' as const, followReferrals: false }
  const verdicts: Report['verdict'][] = []
  await withLookups(settings, async (lookups) => {
    for (const name of names) {
      const { verdict, lines } = await reportOn(name, lookups, flags.strict)
      verdicts.push(verdict)
      const head = `${verdict === 'agree' ? 'ok  ' : 'FAIL'} ${name}: ${verdict === 'not compared' ? verdict : `WHOIS and RDAP ${verdict}`}`
      console.log(printable([head, ...lines].join('\n  ')))
    }
  })
  const count = (wanted: Report['verdict']): number => verdicts.filter((verdict) => verdict === wanted).length
  console.log(`${count('agree')} agree, ${count('differ')} differ, ${count('not compared')} not compared`)
  return count('agree') === names.length ? 0 : 1
}
