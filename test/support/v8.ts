/**
 * No core is free for V8's background work, so these make it collect and optimise less eagerly. They are for Node 20
 * alone, since V8's flags change between releases.
 */
export const THRIFTY = process.version.startsWith('v20.')
  ? [
      '--min-semi-space-size=16',
      '--single-threaded-gc',
      '--interrupt-budget=300000',
      '--max-inlined-bytecode-size-cumulative=200',
    ]
  : []
