/** The Worker of `wrangler.toml`. The runtime takes each export of this module for an entry point. */
export { default, Upstream } from './library.js'
