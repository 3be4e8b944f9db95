/** In milliseconds. `performance.now` would first load a dozen of Node's modules. */
export const now = (): number => process.uptime() * 1000
