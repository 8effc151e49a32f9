/** Tells the time in milliseconds since 1970. */
export type Clock = () => number;

export const wallClock: Clock = () => Date.now();

/** Unmoved when the machine's clock is set. */
export const steadyClock: Clock = () => performance.timeOrigin + performance.now();
