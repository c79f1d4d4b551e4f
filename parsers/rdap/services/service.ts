/** How one RDAP service, or the software behind several, departs from the RFCs or says what they have no word for. */

export interface RdapService {
  /** The TLDs in which its quirks hold. Without them they are unmistakable, and hold under any host name. */
  zones?: string[]
  /** In the title or the description of its 404, this says that the name is not free. */
  reserved?: RegExp
  /** The words in which an answer that is no RDAP error, and has no registration, says so. */
  reservation?(json: Record<string, unknown>): string | undefined
}
