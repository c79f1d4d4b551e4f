/** What a person should know of any answer, in the gateway's own sentences. */
import type { Problem } from '../problem.js'
import { encodingNotice, staleNotice } from '../rdap/notices.js'
import type { Resolved } from '../upstream/result.js'
import type { Transcript } from '../upstream/transcript.js'

/** `failure` is the one that a stale record stands in for. `own` are about the record itself. */
export function warningsOf(
  { gaps, misencoded }: Resolved,
  { fetchedAt }: Transcript,
  failure: Problem | undefined,
  own: string[] = [],
): string[] {
  return [
    ...(failure ? staleNotice(failure.description, fetchedAt).description : []),
    ...own,
    ...gaps.map(({ description }) => description),
    ...misencoded.flatMap((host) => encodingNotice(host).description),
  ]
}
