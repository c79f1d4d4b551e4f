/** Bounds that keep a reply's cost linear in its size. Each is far above any real reply. */

/** A longer reply is refused. The routing policy of a large AS number takes some 10,000 lines. */
export const MAX_LINES = 100_000

/** Of one record's contacts, resources and related objects, each. Further ones stay as text. */
export const MAX_ITEMS = 1000

/** Of one contact's mail addresses, phone and fax numbers together. Further ones stay as text. */
export const MAX_CONTACT_VALUES = 100
